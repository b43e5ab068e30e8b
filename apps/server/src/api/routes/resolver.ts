import { Arg, Args, Ctx, ID, Int, Mutation, Query, Resolver } from "type-graphql";
import type { Context } from "../../services/context.js";
import { dismissOrder, retryOrder } from "../../services/orders/end-order.js";
import {
  assignOrder,
  assignOrders,
  handOverOrder,
  pinOrder,
  setRoute,
  unlockRoute,
  unpinOrder,
} from "../../services/routes/edit-routes.js";
import { listOffers } from "../../services/routes/offers.js";
import { previewAssignment, previewAssignments, previewRoute } from "../../services/routes/preview.js";
import { OrderId, RiderId } from "../graphql/arguments.js";
import { Order } from "../orders/types.js";
import { Rider } from "../riders/types.js";
import { AssignmentArgs, Offer, Preview, RouteArgs } from "./types.js";

const OrderIds = () => Arg("orderIds", () => [ID], { description: "The orders' ids: at most 100." });

@Resolver()
export class RouteResolver {
  @Query(() => [Offer], {
    description:
      "Why this rider? What an order would cost with each of the best riders, cheapest first, and with its own. Empty once it is picked up.",
  })
  offers(
    @Ctx() context: Context,
    @OrderId() orderId: string,
    @Arg("first", () => Int, { defaultValue: 5, description: "How many of the best to return." })
    first: number,
  ) {
    return listOffers(context, orderId, first);
  }

  @Query(() => Preview, {
    description: "What `assignOrder` would do, or `handOverOrder` if the order is in a bag.",
  })
  previewAssignment(@Ctx() context: Context, @Args(() => AssignmentArgs) args: AssignmentArgs) {
    return previewAssignment(context, args);
  }

  @Query(() => Preview, { description: "What `assignOrders` would do." })
  previewAssignments(@Ctx() context: Context, @OrderIds() orderIds: string[], @RiderId() riderId: string) {
    return previewAssignments(context, orderIds, riderId);
  }

  @Mutation(() => [Order], {
    description: "`assignOrder` for several orders at once. If one of them is refused, none is assigned.",
  })
  assignOrders(@Ctx() context: Context, @OrderIds() orderIds: string[], @RiderId() riderId: string) {
    return assignOrders(context, orderIds, riderId);
  }

  @Query(() => Preview, { description: "What `setRoute` would do." })
  previewRoute(@Ctx() context: Context, @Args(() => RouteArgs) args: RouteArgs) {
    return previewRoute(context, args);
  }

  @Mutation(() => Order, {
    description:
      "Gives an order that is not yet picked up to a rider, at the cheapest place in their route, and pins it.",
  })
  assignOrder(@Ctx() context: Context, @Args(() => AssignmentArgs) args: AssignmentArgs) {
    return assignOrder(context, args);
  }

  @Mutation(() => Rider, {
    description:
      "Makes a rider's route begin with these stops, even if that turns them round. It pins the orders and locks the sequence.",
  })
  setRoute(@Ctx() context: Context, @Args(() => RouteArgs) args: RouteArgs) {
    return setRoute(context, args);
  }

  @Mutation(() => Rider, {
    description: "Lets stages change the sequence of a rider's stops again. Their orders stay pinned.",
  })
  unlockRoute(@Ctx() context: Context, @RiderId() riderId: string) {
    return unlockRoute(context, riderId);
  }

  @Mutation(() => Order, { description: "Keeps stages from giving an order to another rider." })
  pinOrder(@Ctx() context: Context, @OrderId() orderId: string) {
    return pinOrder(context, orderId);
  }

  @Mutation(() => Order, {
    description: "Lets stages give an order to another rider, unless its own has been told to go.",
  })
  unpinOrder(@Ctx() context: Context, @OrderId() orderId: string) {
    return unpinOrder(context, orderId);
  }

  @Mutation(() => Order, { description: "Records that an order has gone from its rider's bag to another's." })
  handOverOrder(@Ctx() context: Context, @Args(() => AssignmentArgs) args: AssignmentArgs) {
    return handOverOrder(context, args);
  }

  @Mutation(() => Order, { description: "Tries a failed delivery again." })
  retryOrder(
    @Ctx() context: Context,
    @OrderId() orderId: string,
    @Arg("cookAgain", () => Boolean, {
      defaultValue: false,
      description: "True to send it back to the kitchen. Otherwise its rider tries again with the same food.",
    })
    cookAgain: boolean,
  ) {
    return retryOrder(context, orderId, cookAgain);
  }

  @Mutation(() => Order, { description: "Gives a failed delivery up, which takes it off the board." })
  dismissOrder(@Ctx() context: Context, @OrderId() orderId: string) {
    return dismissOrder(context, orderId);
  }
}
