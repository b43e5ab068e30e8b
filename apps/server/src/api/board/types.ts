import { Float, ID, Int, ObjectType, Root } from "type-graphql";
import type { MerchantRow, OrderRow, RiderRow, ZoneRow } from "../../domain/rows.js";
import type { BoardUpdate as Update } from "../../services/board/update.js";
import { Alert } from "../alerts/types.js";
import { Field, NullableField } from "../graphql/decorators.js";
import { Merchant } from "../merchants/types.js";
import { Order } from "../orders/types.js";
import { Rider, RiderPosition } from "../riders/types.js";
import { Zone } from "../zones/types.js";

@ObjectType({
  description:
    "What really happened to the orders that have ended today. A day begins at 04:00 in the zone, so that midnight does not split a shift.",
})
export class ShiftFigures {
  @Field(() => Date, "When the day began.") since!: Date;
  @Field(() => Int, "The orders that were delivered.") delivered!: number;
  @Field(() => Int, "The orders that were cancelled or refused, or that failed.") undelivered!: number;

  @NullableField(
    () => Float,
    "The share of deliveries made by their promised time, from 0 to 1. Null with none.",
  )
  onTimeShare!: number | null;

  @NullableField(
    () => Float,
    "The mean time from placing to the promise, in minutes. Null with no deliveries.",
  )
  promisedMinutes!: number | null;

  @NullableField(() => Float, "The mean time from placing to delivery, in minutes. Null with no deliveries.")
  clickToDoorMinutes!: number | null;

  @NullableField(
    () => Float,
    "Riders' mean wait for a delivered order's food, in minutes. Null with no deliveries.",
  )
  riderWaitMinutes!: number | null;

  @Field(() => Float, "The distance ridden for these orders, in kilometres.") km!: number;

  @NullableField(
    () => Float,
    "Their whole cost over the number delivered, in the unit of the zone's weights. Null with no deliveries.",
  )
  costPerOrder!: number | null;
}

@ObjectType({
  description:
    "A zone's live state, or what has changed in it since the update before. Rows replace those with the same id.",
})
export class BoardUpdate {
  @Field(() => Boolean, "Whether it holds everything, and so replaces all that came before.") full!: boolean;
  @Field(() => Date, "The time on the server's clock.") now!: Date;
  @Field(() => Zone, "The zone.") zone!: ZoneRow;

  @Field(
    () => [Order],
    "Orders that are under way, or that failed and await a dispatcher. One comes again when its ETA moves.",
  )
  orders!: OrderRow[];

  @Field(() => [ID], "The ids of orders that have left the board.") removedOrderIds!: string[];

  @Field(
    () => [Rider],
    "Riders who are not archived, on duty or off. A new position alone comes in `positions`.",
  )
  riders!: RiderRow[];

  @Field(() => [ID], "The ids of riders who have been archived.") removedRiderIds!: string[];
  @Field(() => [Merchant], "Merchants that are not archived.") merchants!: MerchantRow[];
  @Field(() => [ID], "The ids of merchants that have been archived.") removedMerchantIds!: string[];

  @Field(
    () => [RiderPosition],
    "Positions that are newer than their rider's last stop. For a rider who is in `riders` too, the position may come only as `at` there.",
  )
  positions!: RiderPosition[];

  @Field(() => [Alert], "What needs a person, the most pressing first.") alerts!: Alert[];
  @Field(() => [ID], "The ids of alerts whose cause has gone.") removedAlertIds!: string[];

  @NullableField(() => ShiftFigures, "The shift's figures. Null if they have not changed.")
  figures!: ShiftFigures | null;

  @Field(
    () => Int,
    "It differs from the update before if a booked order has changed. Ask for `upcomingOrders` again then.",
  )
  upcomingVersion!: number;

  @Field(() => Int, "How many orders are booked for later. They are not among `orders`.")
  upcomingCount(@Root() update: Update): Promise<number> {
    return update.upcomingCount();
  }
}
