import { Ctx, FieldResolver, Resolver, Root } from "type-graphql";
import type { Context } from "../../services/context.js";
import { loadMerchant, loadOrder, loadRider } from "../../store/loaders.js";
import { Merchant } from "../merchants/types.js";
import { Order } from "../orders/types.js";
import { Rider } from "../riders/types.js";
import { Alert } from "./types.js";

@Resolver(() => Alert)
export class AlertFields {
  @FieldResolver(() => Order, { nullable: true, description: "The order concerned." })
  order(@Root() alert: Alert, @Ctx() context: Context) {
    return alert.orderId && loadOrder(context, alert.orderId);
  }

  @FieldResolver(() => Rider, { nullable: true, description: "The rider concerned." })
  rider(@Root() alert: Alert, @Ctx() context: Context) {
    return alert.riderId && loadRider(context, alert.riderId);
  }

  @FieldResolver(() => Merchant, { nullable: true, description: "The merchant concerned." })
  merchant(@Root() alert: Alert, @Ctx() context: Context) {
    return alert.merchantId && loadMerchant(context, alert.merchantId);
  }
}
