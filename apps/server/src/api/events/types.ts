import { GraphQLJSONObject } from "graphql-scalars";
import { ArgsType, ID, ObjectType } from "type-graphql";
import { EventType } from "../../generated/client.js";
import { Field, NullableField } from "../graphql/decorators.js";
import { describeEnum } from "../graphql/enum.js";
import { PageArgs, pageOf } from "../graphql/page.js";

export { EventType };

describeEnum(EventType, "EventType", "What happened.", {
  ORDER_PLACED: "An order was accepted.",
  ORDER_UPDATED: "Its details were changed.",
  ORDER_RELEASED: "It had been booked for later, and is now being planned.",
  ORDER_REPORT_UNDONE: "Its pickup or its delivery had been reported by mistake, and was taken back.",
  ORDER_PIN_REFUSED: "Its rider gave a wrong PIN.",
  ORDER_PROOF_SKIPPED: "It was delivered without the proof that it needed.",
  ORDER_LINK_SENT: "Its tracking link was texted, and reached the customer's phone or their carrier.",
  ORDER_LINK_FAILED: "Its tracking link could not be texted, or did not arrive.",
  ORDER_LINK_UNCONFIRMED:
    "Twilio accepted the text with its tracking link, but did not say in time that it had gone.",
  RIDER_BREAK_STARTED: "A rider began a break.",
  RIDER_BREAK_ENDED: "A rider ended a break early, or called it off.",
  ORDER_PREPARING: "The merchant started on it.",
  ORDER_READY_TIME_CHANGED: "The merchant gave it a new ready time.",
  ORDER_ALMOST_READY: "The merchant had it nearly done.",
  ORDER_READY: "The merchant had it ready.",
  ORDER_KITCHEN_UNDONE: "The merchant took back their last report.",
  ORDER_PLANNED: "It was put in a rider's route.",
  ORDER_UNASSIGNED: "It was taken from its rider, or a stage found none for it.",
  ORDER_COMMITTED: "Its rider was told to go for it.",
  ORDER_PINNED: "A dispatcher fixed it to its rider.",
  ORDER_UNPINNED: "A dispatcher let it change rider again.",
  ORDER_DECLINED: "Its rider declined it.",
  ORDER_RIDER_ARRIVED: "Its rider reached the merchant or the customer.",
  ORDER_PICKED_UP: "It was picked up.",
  ORDER_HANDED_OVER: "It went from one rider's bag to another's.",
  ORDER_DELIVERED: "It was delivered.",
  ORDER_REFUSED: "The customer turned it down.",
  ORDER_FAILED: "Its rider could not deliver it.",
  ORDER_RETRIED: "A dispatcher had its failed delivery tried again.",
  ORDER_DISMISSED: "A dispatcher gave its failed delivery up.",
  ORDER_CANCELLED: "It was cancelled.",
  ORDER_ERASED: "Its customer's details were erased.",
  ORDER_REPORT_REJECTED:
    "A rider's late report of it was not applied: it had been cancelled or given to another, its proof was refused, or it was an undo that came too late.",
  ORDER_MONEY_CORRECTED: "A dispatcher corrected its cash or its tip, or made its entries agree with it.",
  RIDER_CREATED: "A rider was added.",
  RIDER_CHANGED: "A rider's details changed.",
  RIDER_ON_DUTY: "A rider went on duty.",
  RIDER_OFF_DUTY: "A rider went off duty.",
  RIDER_ROUTE_LOCKED: "A dispatcher set the sequence of a rider's stops.",
  RIDER_ROUTE_UNLOCKED: "A dispatcher let that sequence change again.",
  RIDER_SHIFTS_CHANGED: "A rider's shift was added, changed or deleted.",
  MERCHANT_CREATED: "A merchant was added.",
  MERCHANT_CHANGED: "A merchant's details changed.",
  MERCHANT_MODE_CHANGED: "A merchant became busy, paused or open.",
  ZONE_CREATED: "The zone was created.",
  ZONE_CHANGED: "The zone or its settings changed.",
  ZONE_MODE_CHANGED: "The zone became busy, stopped new orders, or went back to taking them as usual.",
  ZONE_PAUSED: "Automatic dispatch was paused.",
  ZONE_RESUMED: "Automatic dispatch was resumed.",
});

@ObjectType({ description: "One change, with who made it and when." })
export class Event {
  @Field(() => EventType, "What happened.") type!: EventType;
  @Field(() => Date, "When it happened. A report that was sent late has its real time.") at!: Date;
  @NullableField(() => ID, "The id of the order concerned.") orderId!: string | null;
  @NullableField(() => ID, "The id of the rider concerned.") riderId!: string | null;
  @NullableField(() => ID, "The id of the merchant concerned.") merchantId!: string | null;

  @Field(
    () => String,
    "The role of whoever made the change, `SYSTEM` for automatic dispatch, or `CUSTOMER` for the tracking page.",
  )
  actorRole!: string;

  @Field(() => String, "The name of the person or key that made it.") actorName!: string;

  @NullableField(
    () => GraphQLJSONObject,
    "Its reason or figures, by name. Null if it has none, or has only `detail`.",
  )
  values!: object | null;
}

export const EventPage = pageOf(Event, "Event");

@ArgsType()
export class EventsArgs extends PageArgs {
  @Field(() => ID, "The zone's id.") zoneId!: string;
  @NullableField(() => [EventType], "Only events of these types.") types?: EventType[] | null;
  @NullableField(() => ID, "Only those about this order.") orderId?: string | null;
  @NullableField(() => ID, "Only those about this rider.") riderId?: string | null;
  @NullableField(() => ID, "Only those about this merchant.") merchantId?: string | null;
}
