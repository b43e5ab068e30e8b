import { ID, Int, ObjectType, Root } from "type-graphql";
import type { MerchantRow, OrderRow } from "../../domain/rows.js";
import { UPCOMING_SHOWN, type ReadUpcoming } from "../../services/merchants/kitchen.js";
import { Field, NullableField } from "../graphql/decorators.js";
import { Order } from "../orders/types.js";
import { Merchant, MerchantMode } from "./types.js";

@ObjectType({ description: "A rider on duty who goes back to a merchant when the bag is empty." })
class OwnDriver {
  @Field(() => ID, "The rider's id.") id!: string;
  @Field(() => String, "Their name.") name!: string;
  @Field(() => Boolean, "Whether they are on a break.") onBreak!: boolean;

  @NullableField(
    () => Date,
    "When they are expected back, from a ride or a break. Null while they are there.",
  )
  backAt!: Date | null;
}

@ObjectType({ description: "What a merchant has in hand." })
export class Kitchen {
  @Field(() => Merchant, "The merchant.") merchant!: MerchantRow;

  @Field(
    () => [Order],
    "Its orders until their pickup: first those to cook, by `startCookingAt`, then those that are ready.",
  )
  orders!: OrderRow[];

  @Field(
    () => [Order],
    "Its orders that are held until a person gives them a time, soonest first. They are not among `orders`.",
  )
  untimed!: OrderRow[];

  @Field(() => [OwnDriver], "Its own drivers who are on duty, soonest back first.") drivers!: OwnDriver[];
  @Field(() => Int, "How many orders are not yet ready.") load!: number;

  @NullableField(() => Int, "The load that it stays within nine times in ten. Null until it has a history.")
  usualPeakLoad!: number | null;

  @NullableField(() => MerchantMode, "The mode that would relieve it, if its load is past that.")
  suggestedMode!: MerchantMode | null;

  @Field(
    () => [Order],
    `Its next ${UPCOMING_SHOWN} booked orders, soonest first. They are not among \`orders\`.`,
  )
  async upcoming(@Root() { readUpcoming }: Kitchen): Promise<OrderRow[]> {
    return (await readUpcoming()).orders;
  }

  @Field(() => Int, "How many booked orders it has.")
  async upcomingCount(@Root() { readUpcoming }: Kitchen): Promise<number> {
    return (await readUpcoming()).count;
  }

  readUpcoming!: ReadUpcoming;
}
