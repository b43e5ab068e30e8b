import { Ctx, FieldResolver, Float, Int, Resolver, Root } from "type-graphql";
import { UNASSIGNED_REASONS } from "#model";
import { pickupSlipMinutes, riderLeavesAt, startCookingAt } from "../../domain/orders/cooking-time.js";
import { etasOf, lateMinutes, stopOf } from "../../domain/orders/eta.js";
import { bagLimitOf } from "../../domain/orders/limits.js";
import { coarsen, isRecentWork, RIDER_READS_MINUTES } from "../../domain/orders/personal-data.js";
import { awaitsPickup, isBooked } from "../../domain/orders/states.js";
import { standsAt } from "../../domain/riders/own-drivers.js";
import { inZone, riderOf, type InZone, type OrderRow } from "../../domain/rows.js";
import { prepQuery } from "../../domain/zones/zone-state.js";
import { pointOf } from "../../platform/point.js";
import { fromMinutes, toMinutes } from "../../platform/time.js";
import { translatorOf, type Context } from "../../services/context.js";
import { canUndoRiderReport } from "../../services/riders/undo.js";
import { Point } from "../graphql/point.js";
import { Merchant } from "../merchants/types.js";
import { Rider } from "../riders/types.js";
import { Zone } from "../zones/types.js";
import { ETA_HIGH, ETA_LOW, Order, ReadyEstimate } from "./types.js";

@Resolver(() => Order)
export class OrderFields {
  @FieldResolver(() => Zone, { description: "Its zone." })
  zone(@Root() order: InZone<OrderRow>) {
    return order.rows.zone;
  }

  @FieldResolver(() => Merchant, { description: "Its merchant." })
  merchant(@Root() { rows, merchantId }: InZone<OrderRow>) {
    return inZone(rows.merchants.get(merchantId)!, rows);
  }

  @FieldResolver(() => Rider, { nullable: true, description: "Its rider, if it has one." })
  rider(@Root() order: InZone<OrderRow>) {
    const rider = riderOf(order);
    return rider && inZone(rider, order.rows);
  }

  @FieldResolver(() => Point, {
    description: `The customer's door. For its rider it is rounded to about a kilometre from ${RIDER_READS_MINUTES} minutes after the order's end, when the customer's details become null.`,
  })
  to(@Root() order: OrderRow, @Ctx() { actor, clock }: Context) {
    return actor.role === "RIDER" && !isRecentWork(order, clock.now()) ? coarsen(order) : pointOf(order);
  }

  @FieldResolver(() => Boolean, {
    description: "Whether `to` is an estimate between two mapped house numbers, which no person has checked.",
  })
  doorEstimated(@Root() { doorSource }: OrderRow) {
    return doorSource === "ESTIMATE";
  }

  @FieldResolver(() => Boolean, { description: "Whether its customer placed `to`, on their tracking page." })
  pinnedByCustomer(@Root() { doorSource }: OrderRow) {
    return doorSource === "CUSTOMER";
  }

  @FieldResolver(() => String, { nullable: true, description: "`unassignedReason` as a sentence." })
  unassignedMessage(@Root() { unassignedReason }: OrderRow, @Ctx() context: Context) {
    return unassignedReason && translatorOf(context)(UNASSIGNED_REASONS[unassignedReason]);
  }

  @FieldResolver(() => Date, {
    nullable: true,
    description: "The merchant's latest word on when it will be ready.",
  })
  quotedReadyAt(@Root() order: OrderRow) {
    return order.quoteAt;
  }

  @FieldResolver(() => ReadyEstimate, {
    nullable: true,
    description:
      "The forecast of its ready time, given the time already passed. Null once it has left the kitchen.",
  })
  readyEstimate(@Root() order: InZone<OrderRow>, @Ctx() { clock }: Context) {
    if (!awaitsPickup(order)) return null;
    const { low, median, high } = order.rows.learned.forecast.estimate(
      prepQuery(order),
      toMinutes(clock.now()),
    );
    return { low: fromMinutes(low), median: fromMinutes(median), high: fromMinutes(high) };
  }

  @FieldResolver(() => Boolean, {
    description: "Whether it is booked for later, and so not yet on the board or in a plan.",
  })
  booked(@Root() order: OrderRow) {
    return isBooked(order);
  }

  @FieldResolver(() => Date, {
    nullable: true,
    description:
      "When the kitchen is to start, so that the food and the rider meet. Null once it has left the kitchen.",
  })
  startCookingAt(@Root() order: OrderRow) {
    return awaitsPickup(order) ? startCookingAt(order) : null;
  }

  @FieldResolver(() => Int, {
    description: "The minutes for which the food is going to wait because its rider cannot come sooner.",
  })
  pickupSlipMinutes(@Root() order: InZone<OrderRow>, @Ctx() { clock }: Context) {
    return pickupSlipMinutes(order.rows.zone, order, riderOf(order), clock.now());
  }

  @FieldResolver(() => Float, {
    nullable: true,
    description:
      "The most minutes from pickup to delivery: its own limit, else its merchant's, else its zone's.",
  })
  bagLimitMinutes(@Root() order: InZone<OrderRow>) {
    return bagLimitOf(order.rows.zone, order.rows.merchants.get(order.merchantId), order);
  }

  @FieldResolver(() => Float, {
    nullable: true,
    description: "The minutes by which its route passes that limit, if it does.",
  })
  overBagMinutes(@Root() order: InZone<OrderRow>) {
    return stopOf(order, riderOf(order), "dropoff")?.overBagMinutes;
  }

  @FieldResolver(() => Boolean, { description: "Whether `undoKitchenReport` has a report to take back." })
  canUndoKitchenReport(@Root() order: OrderRow) {
    return order.kitchenUndo !== null && awaitsPickup(order);
  }

  @FieldResolver(() => Boolean, {
    description: "Whether a dispatcher's `undoRiderReport` would now succeed.",
  })
  canUndoRiderReport(@Root() order: OrderRow, @Ctx() context: Context) {
    return canUndoRiderReport(context, order);
  }

  @FieldResolver(() => Date, {
    nullable: true,
    description:
      "When its rider is to set off for it. Null with no rider, once they have been told to go, and for a merchant's own driver who is there.",
  })
  riderLeavesAt(@Root() order: InZone<OrderRow>, @Ctx() { clock }: Context) {
    const rider = riderOf(order);
    return !rider || standsAt(order.rows, rider, order.merchantId, clock.now())
      ? null
      : riderLeavesAt(order, rider);
  }

  @FieldResolver(() => Date, {
    nullable: true,
    description: "When its rider is expected at the merchant. Null with no rider, and after the pickup.",
  })
  riderEta(@Root() order: InZone<OrderRow>) {
    const stop = stopOf(order, riderOf(order), "pickup");
    return stop && fromMinutes(stop.arriveAt);
  }

  @FieldResolver(() => Date, {
    nullable: true,
    description:
      "When it is expected to be delivered, allowing for orders still to come. Null with no rider, and in a final state.",
  })
  eta(@Root() order: InZone<OrderRow>) {
    return etasOf(order, riderOf(order)).eta;
  }

  @FieldResolver(() => Date, { nullable: true, description: ETA_LOW })
  etaLow(@Root() order: InZone<OrderRow>) {
    return etasOf(order, riderOf(order)).etaLow;
  }

  @FieldResolver(() => Date, { nullable: true, description: ETA_HIGH })
  etaHigh(@Root() order: InZone<OrderRow>) {
    return etasOf(order, riderOf(order)).etaHigh;
  }

  @FieldResolver(() => Float, {
    description:
      "The minutes after its promise at which it was, or is expected to be, delivered. 0 if on time.",
  })
  lateMinutes(@Root() order: InZone<OrderRow>, @Ctx() { clock }: Context) {
    return lateMinutes(order, riderOf(order), clock.now());
  }
}
