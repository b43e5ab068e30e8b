import { msg } from "#messages";
import { randomInt } from "node:crypto";
import { ApiError } from "../../platform/errors.js";
import { isSecret } from "../../platform/security/tokens.js";
import type { Draft } from "../draft.js";
import type { MerchantRow, OrderDraft, OrderRow, ZoneRow } from "../rows.js";

export const PIN_TRIES = 5;

export interface Proof {
  pin?: string | null;
  hasImage: boolean;
  /** Why the rider has no proof. */
  skipReason?: string | null;
}

/** What a new order's rider will have to give. */
export function proofColumns(zone: ZoneRow, merchant: MerchantRow) {
  const proofMethod = merchant.proofOfDelivery ?? zone.settings.proofOfDelivery;
  return {
    proofMethod,
    deliveryPin: proofMethod === "PIN" ? String(randomInt(10_000)).padStart(4, "0") : null,
  };
}

export function pinTriesLeft({ wrongPins }: OrderRow): number {
  return PIN_TRIES - wrongPins.length;
}

/** Returns the error if the proof is missing or wrong. It is not thrown, since a wrong PIN's try has to be stored. */
export function checkProof(
  draft: Draft,
  order: OrderDraft,
  { pin, hasImage, skipReason }: Proof,
): ApiError | undefined {
  if (order.proofMethod === "NONE" || (order.proofMethod !== "PIN" && hasImage)) return undefined;
  const canTryPin = order.proofMethod === "PIN" && pinTriesLeft(order) > 0;
  if (canTryPin && isSecret(pin ?? undefined, order.deliveryPin ?? undefined)) return undefined;
  if (skipReason) {
    order.proofSkipped = true;
    draft.record("ORDER_PROOF_SKIPPED", { order, values: { reason: skipReason } });
    return undefined;
  }
  if (order.proofMethod !== "PIN")
    return new ApiError(
      "PROOF_NEEDED",
      msg("This order needs a photo or a signature, or a reason for having none."),
      "image",
    );
  if (!canTryPin)
    return new ApiError(
      "PROOF_NEEDED",
      msg("Too many wrong PINs. Give a reason for delivering without one."),
      "pin",
    );
  if (!pin)
    return new ApiError("PROOF_NEEDED", msg("This order needs its PIN, or a reason for having none."), "pin");

  // The same wrong PIN, sent again, is not another try.
  if (!order.wrongPins.includes(pin)) {
    order.wrongPins = [...order.wrongPins, pin];
    draft.record("ORDER_PIN_REFUSED", { order });
  }
  return new ApiError("PROOF_NEEDED", msg("That is not the customer's PIN."), "pin", {
    triesLeft: pinTriesLeft(order),
  });
}
