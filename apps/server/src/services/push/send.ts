import { generateRequestDetails } from "web-push";
import { standingNotices, wordNotice, type PushNotice } from "../../domain/push.js";
import { transact } from "../../platform/database/transaction.js";
import { addressGuardOf } from "../../platform/http/address-guard.js";
import { post } from "../../platform/http/post.js";
import { addMinutes } from "../../platform/time.js";
import { markSeen, queuePushes } from "../../store/push.js";
import type { Services } from "../context.js";
import { vapidHeader } from "./vapid.js";

/** Short, since a send holds a job slot that a stage may need. */
const TIMEOUT_MS = 4_000;
/** A phone that is unreachable for longer would only get news that is out of date. */
const LIFETIME_SECONDS = 600;
/** Not 401 or 403, which may be this server's fault. A browser that subscribed with another key finds that out itself. */
const ENDED_STATUSES: (number | null)[] = [404, 410];
/** An alert that goes away and comes back within this long is not pushed again. */
const REPEAT_MINUTES = 5;

export async function sendPush(
  { endpoint, notice }: { endpoint: string; notice: PushNotice },
  services: Services,
) {
  const { db, catalogues, log } = services;
  const subscription = await db.pushSubscription.findUnique({ where: { endpoint } });
  if (!subscription || subscription.fault === "ENDED") return;
  const { p256dh, auth, language } = subscription;
  const token = await vapidHeader(services, subscription);
  // The library only encrypts and signs. The request goes through the address guard, as a webhook does.
  const request = generateRequestDetails(
    { endpoint, keys: { p256dh, auth } },
    JSON.stringify({ kind: notice.kind, ...wordNotice(notice, catalogues.of(language)) }),
    { TTL: LIFETIME_SECONDS, urgency: "high", headers: { Authorization: token } },
  );
  const headers = Object.fromEntries(
    Object.entries(request.headers).map(([name, value]) => [name.toLowerCase(), String(value)]),
  );
  const message = { url: endpoint, headers, body: request.body };
  const signal = AbortSignal.timeout(TIMEOUT_MS);
  const { status, error, refusal } = await post(message, addressGuardOf(services), signal, {
    readsRefusal: true,
  });
  const fault = error === null ? null : ENDED_STATUSES.includes(status) ? "ENDED" : "FAILING";
  if (fault !== subscription.fault)
    await db.pushSubscription.updateMany({ where: { endpoint }, data: { fault } });
  if (fault !== "FAILING") return;
  if (status === null || status === 429 || status >= 500)
    throw new Error(`A push was not accepted. ${error}`);
  log.warn({ status, refusal, host: new URL(endpoint).host }, "a push service refused a message");
}

/** Alerts and silence follow from the time, with no event, so they are looked for. It does nothing until someone subscribes. */
export async function pushStandingNotices(services: Services): Promise<void> {
  const { db, clock, log, zoneCaches } = services;
  if (!(await db.pushSubscription.findFirst({ select: { endpoint: true } }))) return;
  const standing = new Map<string, Map<string, PushNotice>>();
  for (const { id } of await db.zone.findMany({ select: { id: true } })) {
    try {
      standing.set(id, standingNotices(await zoneCaches.of(id).current(), clock.now()));
    } catch (error) {
      log.warn({ err: error, zoneId: id }, "a zone's standing notices could not be found");
    }
  }
  await transact(services, async (tx) => {
    const seen = [...standing].flatMap(([zoneId, notices]) =>
      [...notices.keys()].map((key) => ({ zoneId, key })),
    );
    const fresh = new Map<string, PushNotice[]>();
    for (const { zoneId, key } of await markSeen(tx, seen, addMinutes(tx.now, -REPEAT_MINUTES)))
      fresh.set(zoneId, [...(fresh.get(zoneId) ?? []), standing.get(zoneId)!.get(key)!]);
    for (const [zoneId, notices] of fresh) queuePushes(tx, zoneId, notices);
  });
}
