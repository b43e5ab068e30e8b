import { Arg, Ctx, ID, Int, Mutation, Query, Resolver } from "type-graphql";
import type { Context } from "../services/context.js";
import { eraseCustomer } from "../services/retention/erase.js";

@Resolver()
export class RetentionResolver {
  @Query(() => Int, {
    nullable: true,
    description: "For how many days before today history is kept. Null if it is kept for ever.",
  })
  retentionDays(@Ctx() { config }: Context): number | null {
    return config.retentionDays ?? null;
  }

  @Mutation(() => Int, {
    description:
      "Erases a customer's name, phone, address, note, items, typed reasons and notes on money, rounds their door to about a " +
      "kilometre, also in the records of past stages, and ends their tracking links. An order's `externalId`, times and figures stay. " +
      "Returns the number of orders newly erased. It is refused while any of them is under way.",
  })
  eraseCustomer(
    @Arg("orderId", () => ID, { nullable: true, description: "One order to erase them from." })
    orderId: string | null,
    @Arg("phone", () => String, {
      nullable: true,
      description:
        "Erases every order, in any zone, with this phone number, however it was written, and those with no number that have the name and address of one of them.",
    })
    phone: string | null,
    @Arg("withOtherOrders", () => Boolean, {
      nullable: true,
      description:
        "With `orderId`, also erases the orders with that one's phone number, and those with no number that have its name and address.",
    })
    withOtherOrders: boolean | null,
    @Ctx() context: Context,
  ): Promise<number> {
    return eraseCustomer(context, { orderId, phone, withOtherOrders });
  }
}
