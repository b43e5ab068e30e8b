import { Ctx, FieldResolver, Resolver, Root } from "type-graphql";
import type { Context } from "../../services/context.js";
import { merchantOf, orderOf, riderOf } from "../../store/relations.js";
import { Merchant } from "../merchants/types.js";
import { Order } from "../orders/types.js";
import { Rider } from "../riders/types.js";
import { Alert } from "./types.js";

@Resolver(() => Alert)
export class AlertFields {
  @FieldResolver(() => Order, { nullable: true, description: "The order concerned." })
  order(@Root() alert: Alert, @Ctx() context: Context) {
    return alert.orderId && orderOf(context, alert, alert.orderId);
  }

  @FieldResolver(() => Rider, { nullable: true, description: "The rider concerned." })
  rider(@Root() alert: Alert, @Ctx() context: Context) {
    return riderOf(context, alert, alert.riderId);
  }

  @FieldResolver(() => Merchant, { nullable: true, description: "The merchant concerned." })
  merchant(@Root() alert: Alert, @Ctx() context: Context) {
    return alert.merchantId && merchantOf(context, alert, alert.merchantId);
  }
}
