import { Ctx, FieldResolver, Int, Resolver, Root } from "type-graphql";
import type { Context } from "../../services/context.js";
import { personWhoChose } from "../../services/stages/assignments.js";
import { loadMerchant, loadOrder, loadRider } from "../../store/loaders.js";
import { loadOrderNumber } from "../../store/stages/loaders.js";
import { Merchant } from "../merchants/types.js";
import { Order } from "../orders/types.js";
import { Rider } from "../riders/types.js";
import { StageChange, StageOrder, StageRoute } from "./plan-types.js";

const ORDER = { nullable: true, description: "The order as it is now. Null once retention has deleted it." };

const ORDER_NUMBER = {
  nullable: true,
  description: "The order's number, which is quicker to get than all of `order`.",
};

@Resolver(() => StageRoute)
export class StageRouteLinks {
  @FieldResolver(() => Rider, { description: "The rider as they are now." })
  rider(@Root() route: StageRoute, @Ctx() context: Context) {
    return loadRider(context, route.riderId);
  }
}

@Resolver(() => StageOrder)
export class StageOrderLinks {
  @FieldResolver(() => Order, ORDER)
  order(@Root() { orderId }: StageOrder, @Ctx() context: Context) {
    return loadOrder(context, orderId);
  }

  @FieldResolver(() => Int, ORDER_NUMBER)
  orderNumber(@Root() { orderId }: StageOrder, @Ctx() context: Context) {
    return loadOrderNumber(context, orderId);
  }

  @FieldResolver(() => Merchant, { description: "The merchant as it is now." })
  merchant(@Root() { merchantId }: StageOrder, @Ctx() context: Context) {
    return loadMerchant(context, merchantId);
  }
}

@Resolver(() => StageChange)
export class StageChangeLinks {
  @FieldResolver(() => Order, ORDER)
  order(@Root() { orderId }: StageChange, @Ctx() context: Context) {
    return loadOrder(context, orderId);
  }

  @FieldResolver(() => Int, ORDER_NUMBER)
  orderNumber(@Root() { orderId }: StageChange, @Ctx() context: Context) {
    return loadOrderNumber(context, orderId);
  }

  @FieldResolver(() => String, {
    nullable: true,
    description:
      "The name of the person or key that gave it its new rider. Null if the planner did, or if it has no new rider.",
  })
  movedBy(@Root() { orderId, fromRiderId, toRiderId, publishedAt }: StageChange, @Ctx() context: Context) {
    if (!publishedAt || !toRiderId || toRiderId === fromRiderId) return null;
    return personWhoChose(context, orderId, toRiderId, publishedAt);
  }

  @FieldResolver(() => Rider, { nullable: true, description: "The rider of `fromRiderId`." })
  fromRider(@Root() { fromRiderId }: StageChange, @Ctx() context: Context) {
    return fromRiderId && loadRider(context, fromRiderId);
  }

  @FieldResolver(() => Rider, { nullable: true, description: "The rider of `toRiderId`." })
  toRider(@Root() { toRiderId }: StageChange, @Ctx() context: Context) {
    return toRiderId && loadRider(context, toRiderId);
  }
}
