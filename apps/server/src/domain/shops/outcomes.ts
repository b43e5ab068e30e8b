import { msg } from "#messages";

/** What can become of a shop's message. The names are stored. */
export const SHOP_OUTCOMES = {
  WAITING: msg("Received, and about to be applied."),
  PLACED: msg("Sent for delivery."),
  HELD: msg("Held until a person pins its address."),
  NEEDS_TIME: msg("Held until a person gives it a time."),
  RAISED: msg(
    "It is unpaid or on hold, but had already been sent. The dispatcher is warned while it is on the board.",
  ),
  UPDATED: msg("The delivery was changed."),
  CANCELLED: msg("Cancelled."),
  UNCHANGED: msg("Nothing that matters to the delivery has changed."),
  OUTDATED: msg("A newer message about this order had already come."),
  UNPAID: msg("Not sent: it is not paid yet."),
  COLLECTION: msg("Not sent: the customer collects it."),
  CARRIER: msg("Not sent: another carrier takes it."),
  ON_HOLD: msg("Not sent: the shop has put it on hold."),
  DIGITAL: msg("Not sent: it has nothing to deliver."),
  FULFILLED: msg("Not sent: the shop has already completed it."),
  TOO_OLD: msg("Not sent: it is an old order."),
  TOO_LATE: msg("Not applied: the delivery had already ended."),
  ERASED: msg("Not kept: its customer has been erased."),
  PING: msg("The shop checked the address."),
  NOT_AN_ORDER: msg("It is not about an order."),
  FAILED: msg("It could not be applied."),
};

export type ShopOutcome = keyof typeof SHOP_OUTCOMES;
