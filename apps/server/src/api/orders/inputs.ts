import { ArgsType, Field, ID, InputType, Int } from "type-graphql";
import { DeliveryState } from "../../generated/client.js";
import { PageArgs } from "../graphql/page.js";
import { PointInput } from "../graphql/point.js";

@ArgsType()
export class OrdersArgs extends PageArgs {
  @Field(() => ID, { description: "The zone's id." })
  zoneId!: string;

  @Field(() => [DeliveryState], { nullable: true, description: "Only orders in one of these states." })
  states?: DeliveryState[] | null;

  @Field(() => ID, { nullable: true, description: "Only this merchant's." })
  merchantId?: string | null;

  @Field(() => ID, { nullable: true, description: "Only this rider's." })
  riderId?: string | null;

  @Field(() => String, { nullable: true, description: "Only those with this id in the ordering system." })
  externalId?: string | null;

  @Field(() => String, {
    nullable: true,
    description: "An order's number, or part of its external id or of its customer's name, phone or address.",
  })
  search?: string | null;

  @Field(() => Date, { nullable: true, description: "Only those placed at or after this." })
  placedFrom?: Date | null;

  @Field(() => Date, { nullable: true, description: "Only those placed before this." })
  placedBefore?: Date | null;
}

@InputType({ description: "A new order." })
export class PlaceOrderInput {
  @Field(() => ID, { description: "The merchant's id." })
  merchantId!: string;

  @Field(() => PointInput, { description: "The customer's door, which must be inside the merchant's zone." })
  to!: PointInput;

  @Field(() => String, {
    nullable: true,
    description:
      "Its id in the ordering system. Sent again for the same merchant with the same customer, door and contents, it returns the first order. If those differ, it is a new order once the first has left the board, and a `CONFLICT` until then.",
  })
  externalId?: string | null;

  @Field(() => String, { nullable: true, description: "The customer's address." })
  address?: string | null;

  @Field(() => String, { nullable: true, description: "The customer's name." })
  customerName?: string | null;

  @Field(() => String, { nullable: true, description: "The customer's phone number." })
  customerPhone?: string | null;

  @Field(() => String, { nullable: true, description: "The customer's note for the rider." })
  note?: string | null;

  @Field(() => String, { nullable: true, description: "What was ordered, as text for the kitchen." })
  items?: string | null;

  @Field(() => Int, { nullable: true, description: "The room that it takes in a bag. Default 1." })
  size?: number | null;

  @Field(() => Date, {
    nullable: true,
    description: "When the customer placed it, up to a day ago. Default: now.",
  })
  placedAt?: Date | null;

  @Field(() => Date, { nullable: true, description: "When the merchant says that it will be ready." })
  quotedReadyAt?: Date | null;

  @Field(() => Date, {
    nullable: true,
    description:
      "The promised delivery time. Default: the expected prep time, the direct ride and the zone's margin.",
  })
  dueAt?: Date | null;
}

@ArgsType()
export class DelayArgs {
  @Field(() => ID, { description: "The order's id." })
  orderId!: string;

  @Field(() => Int, { description: "How many minutes more it needs." })
  minutes!: number;

  @Field(() => Date, {
    nullable: true,
    description: "When it was really asked for, for a report that is sent late. Default: now.",
  })
  at?: Date | null;
}
