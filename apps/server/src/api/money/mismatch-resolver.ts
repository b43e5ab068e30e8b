import { Ctx, FieldResolver, ID, Int, Mutation, ObjectType, Resolver, Root } from "type-graphql";
import type { Amount } from "../../domain/money/order-amounts.js";
import type { OrderRow } from "../../domain/rows.js";
import { MoneyKind } from "../../generated/client.js";
import type { Context } from "../../services/context.js";
import { findMismatches, MAX_MISMATCHES, postOrderDifferences } from "../../services/money/mismatches.js";
import { loadRider } from "../../store/loaders.js";
import { OrderId } from "../graphql/arguments.js";
import { Field, NullableField } from "../graphql/decorators.js";
import { Order } from "../orders/types.js";
import { ZoneMoney } from "./types.js";

@ObjectType({ description: "An entry that an order lacks." })
class MoneyDifference {
  @Field(() => MoneyKind, "What it is for.") kind!: MoneyKind;
  @Field(() => Int, "In minor units. A negative one takes back.") amount!: number;
  @NullableField(() => ID, "The id of the rider on whose statement it would be.") riderId!: string | null;

  @NullableField(() => String, "That rider's name.")
  async riderName(@Root() { riderId }: Amount, @Ctx() context: Context) {
    return riderId && (await loadRider(context, riderId))?.name;
  }
}

@ObjectType({ description: "An order whose entries do not add up to what it says." })
class MoneyMismatch {
  @Field(() => Order, "The order.") order!: OrderRow;
  @Field(() => [MoneyDifference], "What `postOrderDifferences` would add.") differences!: Amount[];
}

@Resolver(() => ZoneMoney)
export class MismatchResolver {
  @FieldResolver(() => [MoneyMismatch], {
    description: `The first ${MAX_MISMATCHES} orders whose entries disagree with them, whatever the days.`,
  })
  mismatches(@Root() { zoneId }: { zoneId: string }, @Ctx() context: Context) {
    return findMismatches(context, zoneId);
  }

  @Mutation(() => Order, {
    description:
      "Adds the entries that make an order's agree with it, dated now. It does nothing if they agree.",
  })
  postOrderDifferences(@Ctx() context: Context, @OrderId() orderId: string) {
    return postOrderDifferences(context, orderId);
  }
}
