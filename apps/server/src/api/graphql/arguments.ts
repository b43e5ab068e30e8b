import type { GraphQLResolveInfo } from "graphql";
import { Arg, ID } from "type-graphql";
import type { Context } from "../../services/context.js";

/** What a subscription's `subscribe` is given. */
export interface SubscribeParams<Args> {
  context: Context;
  args: Args;
  info: GraphQLResolveInfo;
}

/** A required id argument. */
export function IdArg(name: string, description: string) {
  return Arg(name, () => ID, { description });
}

export const ZoneId = () => IdArg("zoneId", "The zone's id.");
export const MerchantId = () => IdArg("merchantId", "The merchant's id.");
export const RiderId = () => IdArg("riderId", "The rider's id.");
export const OrderId = () => IdArg("orderId", "The order's id.");

/** The optional real time of a report. */
export function ReportedAt() {
  return Arg("at", () => Date, {
    nullable: true,
    description: "When it really happened, for a report that is sent late. Default: now.",
  });
}
