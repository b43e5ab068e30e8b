import { generateRequestDetails } from "web-push";
import { standingNotices, wordNotice, type PushNotice } from "../../domain/push.js";
import { transact } from "../../platform/database/transaction.js";
import { addressGuardOf } from "../../platform/http/address-guard.js";
import { post } from "../../platform/http/post.js";
import { addMinutes } from "../../platform/time.js";
import { queuePushes } from "../../store/push.js";
import type { Services } from "../context.js";
import { pushKeys } from "./subscriptions.js";

/** Short, since a send holds a job slot that a stage may need. */
const TIMEOUT_MS = 4_000;
/** A phone that is unreachable for longer would only get news that is out of date. */
const LIFETIME_SECONDS = 600;
/** The subscription has ended, or was made with other keys. */
const DEAD_STATUSES = [403, 404, 410];
/** An alert that goes away and comes back within this long is not pushed again. */
const REPEAT_MINUTES = 5;

export async function sendPush(
  { endpoint, notice }: { endpoint: string; notice: PushNotice },
  services: Services,
) {
  const { db, catalogues, log } = services;
  const subscription = await db.pushSubscription.findUnique({ where: { endpoint } });
  if (!subscription) return;
  const { p256dh, auth, language, origin } = subscription;
  const { publicKey, privateKey } = await pushKeys(services);
  // The library only encrypts and signs. The request goes through the address guard, as a webhook does.
  const request = generateRequestDetails(
    { endpoint, keys: { p256dh, auth } },
    JSON.stringify({ kind: notice.kind, ...wordNotice(notice, catalogues.of(language)) }),
    {
      TTL: LIFETIME_SECONDS,
      urgency: "high",
      vapidDetails: { subject: origin.replace(/^http:/, "https:"), publicKey, privateKey },
    },
  );
  const headers = Object.fromEntries(
    Object.entries(request.headers).map(([name, value]) => [name.toLowerCase(), String(value)]),
  );
  const message = { url: endpoint, headers, body: request.body };
  const { status, error } = await post(message, addressGuardOf(services), AbortSignal.timeout(TIMEOUT_MS));
  if (!error) return;
  if (status === null || status === 429 || status >= 500)
    throw new Error(`A push was not accepted. ${error}`);
  if (DEAD_STATUSES.includes(status)) await db.pushSubscription.deleteMany({ where: { endpoint } });
  else log.warn({ status, host: new URL(endpoint).host }, "a push service refused a message");
}

/** Alerts and silence follow from the time, with no event, so they are looked for. It does nothing until someone subscribes. */
export async function pushStandingNotices(services: Services): Promise<void> {
  const { db, clock, zoneCaches } = services;
  if (!(await db.pushSubscription.findFirst({ select: { endpoint: true } }))) return;
  for (const { id: zoneId } of await db.zone.findMany({ select: { id: true } })) {
    const notices = standingNotices(await zoneCaches.of(zoneId).current(), clock.now());
    await transact(services, async (tx) => {
      const keys = [...notices.keys()];
      await tx.db.pushedNotice.updateMany({ where: { zoneId, key: { in: keys } }, data: { seenAt: tx.now } });
      await tx.db.pushedNotice.deleteMany({
        where: { zoneId, seenAt: { lt: addMinutes(tx.now, -REPEAT_MINUTES) } },
      });
      const data = keys.map((key) => ({ zoneId, key, seenAt: tx.now }));
      const fresh = await tx.db.pushedNotice.createManyAndReturn({ data, skipDuplicates: true });
      queuePushes(
        tx,
        zoneId,
        fresh.map(({ key }) => notices.get(key)!),
      );
    });
  }
}
