import { ArgsType, ID, InputType, Int } from "type-graphql";
import { DeliveryState } from "../../generated/client.js";
import { Field, NullableField } from "../graphql/decorators.js";
import { PageArgs } from "../graphql/page.js";
import { PointInput } from "../graphql/point.js";
import { CASH_TO_COLLECT, TIP } from "./types.js";

@ArgsType()
export class OrdersArgs extends PageArgs {
  @Field(() => ID, "The zone's id.") zoneId!: string;

  @NullableField(() => [DeliveryState], "Only orders in one of these states.")
  states?: DeliveryState[] | null;

  @NullableField(() => ID, "Only this merchant's.") merchantId?: string | null;
  @NullableField(() => ID, "Only this rider's.") riderId?: string | null;
  @NullableField(() => String, "Only those with this id in the ordering system.") externalId?: string | null;

  @NullableField(
    () => String,
    "An order's number, or part of its external id or of its customer's name, phone or address. `#12` finds only order 12, or that very external id.",
  )
  search?: string | null;

  @NullableField(() => Date, "Only those placed at or after this.") placedFrom?: Date | null;
  @NullableField(() => Date, "Only those placed before this.") placedBefore?: Date | null;
}

@ArgsType()
export class DelayArgs {
  @Field(() => ID, "The order's id.") orderId!: string;
  @Field(() => Int, "How many minutes more it needs.") minutes!: number;

  @NullableField(() => Date, "When it was really asked for, for a report that is sent late. Default: now.")
  at?: Date | null;
}

@ArgsType()
export class UpcomingOrdersArgs extends PageArgs {
  @Field(() => ID, "The zone's id.") zoneId!: string;
  @NullableField(() => ID, "Only this merchant's.") merchantId?: string | null;
  @NullableField(() => String, "As in `orders`.") search?: string | null;
}

/** The fields that bear on how an order is planned. */
@InputType()
abstract class OrderLimitsInput {
  @NullableField(() => Int, "The room that it takes in a bag. A new order's default is 1.")
  size?: number | null;

  @NullableField(
    () => Date,
    "The start of its delivery window, up to 30 days ahead. One that is already open starts now. Without `dueAt`, a start over an hour ago is refused.",
  )
  deliverFrom?: Date | null;

  @NullableField(
    () => Int,
    "The most minutes from pickup to delivery. Null for the merchant's limit, or else the zone's.",
  )
  maxBagMinutes?: number | null;

  @NullableField(
    () => [String],
    "The tags that its rider must have, besides those that its merchant asks for.",
  )
  needs?: string[] | null;

  @NullableField(
    () => Boolean,
    "True to take it despite opening hours, pauses, the kitchen's cap and the limit on quotes. An ordering system may not.",
  )
  override?: boolean | null;
}

/** The fields that an order is placed with and that an edit can change. */
@InputType()
abstract class OrderDetailsInput extends OrderLimitsInput {
  @NullableField(() => String, "The customer's address.") address?: string | null;
  @NullableField(() => String, "The customer's name.") customerName?: string | null;
  @NullableField(() => String, "The customer's phone number.") customerPhone?: string | null;
  @NullableField(() => String, "The customer's note for the rider.") note?: string | null;
  @NullableField(() => String, "What was ordered, as text for the kitchen.") items?: string | null;
  @NullableField(() => Int, CASH_TO_COLLECT) cashToCollect?: number | null;
  @NullableField(() => Int, TIP) tip?: number | null;

  @NullableField(
    () => Date,
    "The promised delivery time, and the end of a window. Default: the zone's margin after the expected prep time and the direct ride, or after `deliverFrom`. Under the `SERVICE` preset it is never before the order's quote. A window that is moved keeps its length.",
  )
  dueAt?: Date | null;
}

const DOOR_ESTIMATED =
  "True if `to` is an `INTERPOLATED` match of `findAddress`, so that the rider is told. The zone's address server may then replace it with the house itself. `rememberPin: true` overrides it.";

@InputType({ description: "A new order." })
export class PlaceOrderInput extends OrderDetailsInput {
  @Field(() => ID, "The merchant's id.") merchantId!: string;

  @NullableField(
    () => PointInput,
    "The customer's door, which must be inside the merchant's zone. Default: the one sure match for `address`.",
  )
  to?: PointInput | null;

  @NullableField(
    () => Boolean,
    "True to accept an order whose address has no sure match, and hold it for a person to pin. Otherwise that is `ADDRESS_UNCLEAR`.",
  )
  holdIfUnclear?: boolean | null;

  @NullableField(
    () => Boolean,
    "True if a person set `to` for this address, so that the next order to it gets the same door.",
  )
  rememberPin?: boolean | null;

  @NullableField(() => Boolean, DOOR_ESTIMATED) doorEstimated?: boolean | null;

  @NullableField(
    () => String,
    "Its id in the ordering system. Sent again for the same merchant with the same customer, door and contents, it returns the first order. If those differ, it is a new order once the first has ended, and a `CONFLICT` until then.",
  )
  externalId?: string | null;

  @NullableField(() => Date, "When the customer placed it, up to a day ago. Default: now.")
  placedAt?: Date | null;

  @NullableField(() => Date, "When the merchant says that it will be ready.") quotedReadyAt?: Date | null;
}

@InputType({
  description:
    "Changes to an order. What is left out stays as it is, and null clears what an order can do without.",
})
export class UpdateOrderInput extends OrderDetailsInput {
  @NullableField(
    () => PointInput,
    "The customer's door, which must be inside the zone. Without it, a new `address` of another place moves the door to its sure match. With none that is `ADDRESS_UNCLEAR`, except that an order which awaits its pickup is held for a pin if nothing at all is found.",
  )
  to?: PointInput | null;

  @NullableField(
    () => Boolean,
    "True to accept any new `address` that has no sure match, and raise the order for a person to pin.",
  )
  holdIfUnclear?: boolean | null;

  @NullableField(
    () => Boolean,
    "Whether a person set `to` for the order's address, so that the next order to it gets the same door. Default: true if `to` moves or confirms the door.",
  )
  rememberPin?: boolean | null;

  @NullableField(() => Boolean, DOOR_ESTIMATED) doorEstimated?: boolean | null;
}

@InputType({ description: "An order that may be placed." })
export class QuoteDeliveryInput extends OrderLimitsInput {
  @Field(() => ID, "The merchant's id.") merchantId!: string;

  @NullableField(() => PointInput, "The customer's door. Default: the one sure match for `address`.")
  to?: PointInput | null;

  @NullableField(() => String, "The customer's address.") address?: string | null;
  @NullableField(() => Date, "When the merchant says that it would be ready.") quotedReadyAt?: Date | null;
}
