import { Ctx, FieldResolver, Int, Query, Resolver, Root } from "type-graphql";
import { PIN_TRIES, pinTriesLeft } from "../../domain/orders/proof.js";
import type { OrderRow } from "../../domain/rows.js";
import { trackingUrl } from "../../domain/tracking.js";
import type { Context } from "../../services/context.js";
import { OrderId } from "../graphql/arguments.js";
import { Order, ProofMethod } from "./types.js";

@Resolver(() => Order)
export class ProofResolver {
  @Query(() => String, {
    nullable: true,
    description:
      "A delivery's photo or signature, as a JPEG in a data URL. Null if it has none, or it was erased.",
  })
  async proofImage(@Ctx() { db }: Context, @OrderId() orderId: string) {
    const image = await db.proofImage.findUnique({ where: { orderId } });
    return image && `data:image/jpeg;base64,${Buffer.from(image.jpeg).toString("base64")}`;
  }

  @FieldResolver(() => ProofMethod, {
    description: "What its rider must give on delivering. It is fixed at placing.",
  })
  proofMethod(@Root() order: OrderRow) {
    return order.proofMethod;
  }

  @FieldResolver(() => Boolean, {
    description: "Whether it was delivered without that. The reason is in its events.",
  })
  proofSkipped(@Root() order: OrderRow) {
    return order.proofSkipped;
  }

  @FieldResolver(() => Int, { description: `How many of the ${PIN_TRIES} tries at its PIN are left.` })
  pinTriesLeft(@Root() order: OrderRow) {
    return pinTriesLeft(order);
  }

  @FieldResolver(() => String, {
    nullable: true,
    description:
      "The customer's tracking page. It shows the PIN, so the rider of an order that has one gets null.",
  })
  trackingUrl(@Root() order: OrderRow, @Ctx() { actor, caller }: Context) {
    return actor.role === "RIDER" && order.proofMethod === "PIN" ? null : trackingUrl(caller.origin, order);
  }
}
