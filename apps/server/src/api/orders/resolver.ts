import { Arg, Args, Ctx, Mutation, Query, Resolver, Root, Subscription } from "type-graphql";
import type { OrderRow } from "../../domain/rows.js";
import { requireFound } from "../../platform/errors.js";
import type { Context } from "../../services/context.js";
import { subscribeToOrder } from "../../services/live/subscriptions.js";
import { listOverbookedHours, listUpcomingOrders } from "../../services/orders/booked-orders.js";
import { cancelOrder } from "../../services/orders/end-order.js";
import {
  delayOrder,
  reportAlmostReady,
  reportPreparing,
  reportReady,
  reportReadyTime,
  undoKitchenReport,
} from "../../services/orders/kitchen-reports.js";
import { listOrders } from "../../services/orders/list-orders.js";
import { placeOrder } from "../../services/orders/place-order.js";
import { quoteOrder } from "../../services/orders/quote-delivery.js";
import { findReturningCustomer } from "../../services/orders/returning-customer.js";
import { updateOrder } from "../../services/orders/update-order.js";
import { loadOrder } from "../../store/loaders.js";
import {
  IdArg,
  MerchantId,
  OrderId,
  ReportedAt,
  ZoneId,
  type SubscribeParams,
} from "../graphql/arguments.js";
import {
  DelayArgs,
  OrdersArgs,
  PlaceOrderInput,
  QuoteDeliveryInput,
  UpcomingOrdersArgs,
  UpdateOrderInput,
} from "./inputs.js";
import { DeliveryQuote } from "./quote-types.js";
import { BookedHour, Order, OrderPage, ReturningCustomer } from "./types.js";

@Resolver()
export class OrderResolver {
  @Query(() => OrderPage, { description: "Those of a zone's orders that the caller may see, newest first." })
  orders(@Ctx() context: Context, @Args(() => OrdersArgs) args: OrdersArgs) {
    return listOrders(context, args);
  }

  @Query(() => OrderPage, {
    description: "Those of a zone's booked orders that the caller may see, by the start of their window.",
  })
  upcomingOrders(@Ctx() context: Context, @Args(() => UpcomingOrdersArgs) args: UpcomingOrdersArgs) {
    return listUpcomingOrders(context, args);
  }

  @Query(() => [BookedHour], {
    description: "The hours for which more is booked than the shifts can carry, soonest first.",
  })
  bookingLoad(@Ctx() context: Context, @ZoneId() zoneId: string) {
    return listOverbookedHours(context, zoneId);
  }

  @Query(() => DeliveryQuote, {
    description: "How a delivery would go, given the fleet's present load. It changes nothing.",
  })
  quoteDelivery(
    @Ctx() context: Context,
    @Arg("input", () => QuoteDeliveryInput, { description: "The order." }) input: QuoteDeliveryInput,
  ): Promise<DeliveryQuote> {
    return quoteOrder(context, input);
  }

  @Query(() => ReturningCustomer, {
    nullable: true,
    description:
      "The customer with this phone number, from the merchant's own orders. Null if there is none.",
  })
  returningCustomer(
    @Ctx() context: Context,
    @MerchantId() merchantId: string,
    @Arg("phone", () => String, { description: "The whole number, written in any way." }) phone: string,
  ) {
    return findReturningCustomer(context, merchantId, phone);
  }

  @Query(() => Order, { description: "One order." })
  async order(@Ctx() context: Context, @IdArg("id", "The order's id.") id: string) {
    return requireFound(await loadOrder(context, id), "order", id, "id");
  }

  @Subscription(() => Order, {
    name: "order",
    description: "One order as it is now, and again whenever it or its expected times change.",
    subscribe: ({ context, args }: SubscribeParams<{ id: string }>) => subscribeToOrder(context, args.id),
  })
  orderChanges(@Root() order: OrderRow, @IdArg("id", "The order's id.") _id: string) {
    return order;
  }

  @Mutation(() => Order, { description: "Accepts an order and fixes its promised time." })
  placeOrder(
    @Ctx() context: Context,
    @Arg("input", () => PlaceOrderInput, { description: "The order." }) input: PlaceOrderInput,
  ) {
    return placeOrder(context, input);
  }

  @Mutation(() => Order, {
    description:
      "Changes an order until it has ended, and plans its route again. A new door does not move the promise.",
  })
  updateOrder(
    @Ctx() context: Context,
    @OrderId() orderId: string,
    @Arg("input", () => UpdateOrderInput, { description: "The changes." }) input: UpdateOrderInput,
  ) {
    return updateOrder(context, orderId, input);
  }

  @Mutation(() => Order, { description: "Cancels an order that has not reached a final state." })
  cancelOrder(
    @Ctx() context: Context,
    @OrderId() orderId: string,
    @Arg("reason", () => String, { nullable: true, description: "Why." }) reason?: string | null,
  ) {
    return cancelOrder(context, orderId, reason);
  }

  @Mutation(() => Order, { description: "The merchant has started on an order." })
  reportPreparing(@Ctx() context: Context, @OrderId() orderId: string, @ReportedAt() at?: Date | null) {
    return reportPreparing(context, orderId, at);
  }

  @Mutation(() => Order, { description: "The merchant gives an order a new ready time." })
  reportReadyTime(
    @Ctx() context: Context,
    @OrderId() orderId: string,
    @Arg("readyAt", () => Date, { description: "When it will be ready." }) readyAt: Date,
  ) {
    return reportReadyTime(context, orderId, readyAt);
  }

  @Mutation(() => Order, { description: "The merchant needs longer for an order than is now expected." })
  delayOrder(@Ctx() context: Context, @Args(() => DelayArgs) args: DelayArgs) {
    return delayOrder(context, args);
  }

  @Mutation(() => Order, {
    description:
      "The merchant has an order nearly done. How long it takes from here is learned for each merchant, and its rider is sent to meet it.",
  })
  reportAlmostReady(@Ctx() context: Context, @OrderId() orderId: string, @ReportedAt() at?: Date | null) {
    return reportAlmostReady(context, orderId, at);
  }

  @Mutation(() => Order, { description: "The merchant has an order ready." })
  reportReady(@Ctx() context: Context, @OrderId() orderId: string, @ReportedAt() at?: Date | null) {
    return reportReady(context, orderId, at);
  }

  @Mutation(() => Order, {
    description: "Takes back the merchant's last report on an order, until it is picked up.",
  })
  undoKitchenReport(@Ctx() context: Context, @OrderId() orderId: string, @ReportedAt() at?: Date | null) {
    return undoKitchenReport(context, orderId, at);
  }
}
