import { msg } from "#messages";
import type { ZoneRow } from "../../domain/rows.js";
import { isOld } from "../../domain/shops/delivery.js";
import type { ShopConnection, ShopMessage, ShopName } from "../../generated/client.js";
import { transact } from "../../platform/database/transaction.js";
import { ApiError } from "../../platform/errors.js";
import { addMinutes, latest } from "../../platform/time.js";
import { WITHOUT_CUSTOMER } from "../../store/erase-shop-orders.js";
import { requireZone } from "../../store/loaders.js";
import { queueShopNote } from "../../store/shop-notes.js";
import type { Services } from "../context.js";
import { followShopOrder, type Followed } from "./follow-order.js";
import { FETCHED_TOPICS, queueShopJob } from "./inbox.js";
import { withShopLease } from "./lease.js";
import { deliveryIn, knownNames, recordNames } from "./names.js";

/** A message that cannot be applied yet, as while its merchant is paused, is tried this often, for this long or until its order is wanted. */
const RETRY_MINUTES = { every: 1, atMost: 120 };

/** Applies a connection's due messages one by one. The lease keeps a second worker from doing the same. */
export async function applyShopMessages(
  { connectionId }: { connectionId: string },
  services: Services,
): Promise<void> {
  const { db, clock } = services;
  await withShopLease(services, connectionId, async (connection, isHeld) => {
    while (isHeld()) {
      const message = await db.shopMessage.findFirst({
        where: { connectionId, dueAt: { lte: clock.now() } },
        orderBy: { number: "asc" },
      });
      if (!message) return;
      const data = await resultOf(services, connection, message);
      await db.shopMessage.updateMany({ where: { number: message.number }, data });
    }
  });
}

async function resultOf(
  services: Services,
  connection: ShopConnection,
  message: ShopMessage,
): Promise<Partial<ShopMessage>> {
  const zone = await requireZone(services, connection.zoneId);
  const known = await knownNames(services, connection.merchantId);
  try {
    return { dueAt: null, problem: null, ...(await apply(services, connection, zone, known, message)) };
  } catch (error) {
    const isRefusal = error instanceof ApiError;
    if (!isRefusal)
      services.log.warn({ err: error, connectionId: connection.id }, "a shop's message could not be applied");
    const now = services.clock.now();
    const wanted = isRefusal ? deliveryIn(connection, zone, message, known)?.wanted : undefined;
    const giveUpAt = latest(addMinutes(message.receivedAt, RETRY_MINUTES.atMost), wanted?.from);
    const isPause = isRefusal && error.code === "MERCHANT_PAUSED";
    // A pause that has an end is waited for however often it is renewed, until the order is held as late.
    const mayPass =
      (isPause && error.extensions.opensAt !== null) || ((!isRefusal || isPause) && now < giveUpAt);
    return {
      outcome: mayPass ? "WAITING" : "FAILED",
      problem: isRefusal ? error.message : msg("Something went wrong on the server."),
      dueAt: mayPass ? addMinutes(now, RETRY_MINUTES.every) : null,
    };
  }
}

/** Each message holds the whole order, so the newest is all that counts, in whatever sequence they come. */
async function apply(
  services: Services,
  connection: ShopConnection,
  zone: ZoneRow,
  known: readonly ShopName[],
  message: ShopMessage,
): Promise<Followed> {
  const { connectionId, shopOrderId } = message;
  const earlier = await services.db.shopMessage.findMany({
    where: { connectionId, shopOrderId, outcome: { notIn: ["WAITING", "FAILED", "OUTDATED"] } },
    orderBy: [{ modifiedAt: "asc" }, { number: "asc" }],
  });
  const last = earlier.at(-1);
  const orderId = earlier.findLast((one) => one.orderId)?.orderId ?? null;
  const now = services.clock.now();
  const read = (one: ShopMessage | undefined) => one && deliveryIn(connection, zone, one, known);
  const delivery = read(message);
  if (!delivery) return { outcome: "ERASED", orderId };
  await recordNames(services, connection.merchantId, known, delivery.seen);

  // A deletion has no time of its own, and counts as just after the newest message so far.
  const modifiedAt = message.modifiedAt ?? last?.modifiedAt ?? message.receivedAt;
  const age = last?.modifiedAt ? +last.modifiedAt - +modifiedAt : -1;
  // Shops count in whole seconds, and within one a cancellation is the last word.
  if (age > 0 || (age === 0 && read(last)?.hold === "CANCELLED")) return { outcome: "OUTDATED", orderId };
  const followed = await followShopOrder(services, connection, zone, delivery, {
    orderId,
    outcome: last?.outcome,
    applied: read(earlier.findLast(({ outcome }) => ["PLACED", "HELD", "UPDATED"].includes(outcome))),
    hasLink: message.topic === FETCHED_TOPICS.withLink,
  });
  if (followed.orderId && followed.orderId !== orderId && connection.consumerKey)
    await queueShopNote(
      services.db,
      { connectionId, shopOrderId: delivery.id, orderId: followed.orderId },
      now,
    );
  // Nothing tells whether the customer of an old order that we never had has been erased, so it is not kept.
  const isDropped = !followed.orderId && isOld(delivery, now);
  return { ...followed, modifiedAt, ...(isDropped && WITHOUT_CUSTOMER) };
}

/** Queues the job for messages that are due again, or whose job was lost, as after a crash or a restore. */
export async function recoverShopMessages(services: Services): Promise<void> {
  const due = await services.db.shopMessage.groupBy({
    by: ["connectionId"],
    where: { dueAt: { lte: services.clock.now() } },
  });
  if (due.length === 0) return;
  await transact(services, (tx) =>
    Promise.resolve(due.forEach(({ connectionId }) => queueShopJob(tx, connectionId))),
  );
}
