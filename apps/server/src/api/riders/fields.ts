import { Ctx, FieldResolver, Resolver, Root } from "type-graphql";
import type { GeoPoint } from "#model";
import { isFarAway, isOnDuty, isStale, riderLocation } from "../../domain/riders/location.js";
import { noticesFor } from "../../domain/riders/notices.js";
import { homeOf } from "../../domain/riders/own-drivers.js";
import { inZone, type InZone, type RiderRow } from "../../domain/rows.js";
import { FAR_KM } from "../../domain/zones/area.js";
import { pointOf } from "../../platform/point.js";
import { encodeLine } from "../../platform/roads/road-line.js";
import { fromMinutes } from "../../platform/time.js";
import type { Context } from "../../services/context.js";
import { loadOrder } from "../../store/loaders.js";
import { loadUpcomingShifts } from "../../store/riders/shifts.js";
import { Point } from "../graphql/point.js";
import { Merchant } from "../merchants/types.js";
import { Order } from "../orders/types.js";
import { Zone } from "../zones/types.js";
import { RiderNoticeType } from "./notice-types.js";
import { Leg, Rider, RiderPosition, RiderStatus, RouteStop, Shift } from "./types.js";

type Of<Part> = Part & { rider: InZone<RiderRow> };

@Resolver(() => Rider)
export class RiderFields {
  @FieldResolver(() => Zone, { description: "Their zone." })
  zone(@Root() rider: InZone<RiderRow>) {
    return rider.rows.zone;
  }

  @FieldResolver(() => Merchant, {
    nullable: true,
    description:
      "The merchant to which they go back when the bag is empty: that of `ownMerchantId`, or else the zone's only one while `moveIdleRiders` is on.",
  })
  returnsTo(@Root() rider: InZone<RiderRow>) {
    const merchant = homeOf(rider.rows, rider);
    return merchant && inZone(merchant, rider.rows);
  }

  @FieldResolver(() => Boolean, {
    description: "Whether they are working. It ends by itself after their shift's last stop.",
  })
  onDuty(@Root() rider: RiderRow, @Ctx() { clock }: Context) {
    return isOnDuty(rider, clock.now());
  }

  @FieldResolver(() => RiderStatus, { description: "What they are doing." })
  status(@Root() rider: RiderRow, @Ctx() { clock }: Context): keyof typeof RiderStatus {
    const { leg, route } = rider;
    if (!isOnDuty(rider, clock.now())) return "OFF_DUTY";
    if (!leg) return route.length > 0 ? "HELD" : "IDLE";
    if (!leg.arrived) return "RIDING";
    return leg.kind === "dropoff" ? "AT_CUSTOMER" : "AT_MERCHANT";
  }

  @FieldResolver(() => Boolean, {
    description: "Whether their positions have stopped. If so, they get no new orders.",
  })
  stale(@Root() rider: InZone<RiderRow>, @Ctx() { clock }: Context) {
    return isStale(rider.rows.zone, rider, rider.rows.positions.get(rider.id), clock.now());
  }

  @FieldResolver(() => Boolean, {
    description: `Whether they are over ${FAR_KM} km from the zone. If so, they get no new orders.`,
  })
  farAway(@Root() rider: InZone<RiderRow>) {
    return isFarAway(rider.rows.zone, rider, rider.rows.positions.get(rider.id));
  }

  @FieldResolver(() => [RiderNoticeType], {
    description:
      "Their rejected reports, and orders cancelled in their bag, of the last 12 hours, that they have not dismissed.",
  })
  notices(@Root() rider: RiderRow, @Ctx() { clock }: Context) {
    return noticesFor(rider, "RIDER", clock.now());
  }

  @FieldResolver(() => Point, {
    description: "Where they were last known to be, from their device or their last stop.",
  })
  at(@Root() rider: InZone<RiderRow>) {
    return riderLocation(rider, rider.rows.positions.get(rider.id)).at;
  }

  @FieldResolver(() => Date, {
    nullable: true,
    description: "When their device last gave a position, if it ever has.",
  })
  positionAt(@Root() rider: InZone<RiderRow>) {
    return rider.rows.positions.get(rider.id)?.reportedAt;
  }

  @FieldResolver(() => [RouteStop], { description: "The stops that they have still to make, in sequence." })
  route(@Root() rider: InZone<RiderRow>): Of<RouteStop>[] {
    const { route, leg } = rider;
    return route.map(
      ({ order, kind, at, leaveAt, arriveAt, doneAt, waitMinutes, meters, joinsVisit }, index) => ({
        rider,
        orderId: order,
        kind,
        at: at as GeoPoint,
        leaveAt: fromMinutes(leaveAt),
        arriveAt: fromMinutes(arriveAt),
        doneAt: fromMinutes(doneAt),
        waitMinutes,
        km: meters / 1000,
        joinsVisit: joinsVisit && index > 0,
        committed: leg?.kind === kind && leg.orders.includes(order),
      }),
    );
  }

  @FieldResolver(() => Leg, {
    nullable: true,
    description: "The ride or visit under way. Null while they are idle or held.",
  })
  leg(@Root() rider: InZone<RiderRow>): Of<Leg> | null {
    if (!rider.leg) return null;
    const { kind, merchant = null, orders, leftAt, arriveAt, arrived } = rider.leg;
    return {
      rider,
      kind,
      merchantId: merchant,
      orderIds: [...orders],
      leftAt: fromMinutes(leftAt),
      arriveAt: fromMinutes(arriveAt),
      arrived,
    };
  }

  @FieldResolver(() => Boolean, {
    description: "Whether a dispatcher has set the sequence of their first stops.",
  })
  routeLocked(@Root() rider: RiderRow) {
    return rider.lockedStops !== null;
  }

  @FieldResolver(() => [Point], {
    nullable: true,
    description: "Their route along the roads. Null where travel is by straight lines.",
  })
  routeLine(@Root() rider: InZone<RiderRow>, @Ctx() context: Context) {
    // It starts where the leg did, not at the device's position, so that the line is fetched once for each leg.
    const points = [pointOf(rider), ...rider.route.map((stop) => stop.at as GeoPoint)];
    return context.roads.line(rider.rows.zone, rider.vehicle, points);
  }

  @FieldResolver(() => String, {
    nullable: true,
    description: "`routeLine` as an encoded polyline with five decimals, which is far smaller.",
  })
  async routePolyline(@Root() rider: InZone<RiderRow>, @Ctx() context: Context) {
    const line = await this.routeLine(rider, context);
    return line && encodeLine(line);
  }

  @FieldResolver(() => [Shift], { description: "Their shifts that are not yet over, soonest first." })
  shifts(@Root() rider: RiderRow, @Ctx() context: Context) {
    return loadUpcomingShifts(context, rider.id);
  }
}

@Resolver(() => RouteStop)
export class RouteStopFields {
  @FieldResolver(() => Order, { description: "Its order." })
  order(@Root() { rider: { rows }, orderId }: Of<RouteStop>, @Ctx() context: Context) {
    // The order may have ended since the rider was read.
    const order = rows.orders.get(orderId);
    return order ? inZone(order, rows) : loadOrder(context, orderId);
  }
}

@Resolver(() => Leg)
export class LegFields {
  @FieldResolver(() => Merchant, {
    nullable: true,
    description: "The merchant that it leads to, unless it is a drop-off.",
  })
  merchant(@Root() { rider: { rows }, merchantId }: Of<Leg>) {
    return merchantId && inZone(rows.merchants.get(merchantId)!, rows);
  }

  @FieldResolver(() => Point, { description: "Where it leads." })
  to(@Root() { rider, merchantId }: Of<Leg>) {
    return merchantId ? pointOf(rider.rows.merchants.get(merchantId)!) : rider.route[0]!.at;
  }
}

@Resolver(() => RiderPosition)
export class RiderPositionFields {
  @FieldResolver(() => Point, { description: "Where the rider was." })
  at(@Root() position: GeoPoint) {
    return pointOf(position);
  }
}
