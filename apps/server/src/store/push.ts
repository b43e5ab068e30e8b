import { noticesOfChange, type PushNotice } from "../domain/push.js";
import { Prisma, type PushedNotice } from "../generated/client.js";
import { recordsOf } from "../platform/database/statements.js";
import type { Transaction } from "../platform/database/transaction.js";
import { defineJob } from "../platform/jobs/job.js";
import type { EventHandler } from "./store.js";

export const PUSH_JOB = defineJob<{ endpoint: string; notice: PushNotice }>("send-push");

export const queueChangePushes: EventHandler = (tx, change) =>
  queuePushes(tx, change.zone.id, noticesOfChange(change));

/** Queues one job for each browser that a notice is for. They wait for the zones' jobs, of which a stage must not be late. */
export function queuePushes(tx: Transaction, zoneId: string, notices: readonly PushNotice[]): void {
  if (notices.length === 0) return;
  const addressed = notices.map((notice) => ({ notice, addressee: addresseeOf(notice) }));
  tx.defer(Prisma.sql`
    SELECT graphile_worker.add_job(
      ${PUSH_JOB.name}, json_build_object('endpoint', endpoint, 'notice', notice), max_attempts => 4, priority => 1)
    FROM json_to_recordset(${JSON.stringify(addressed)}::json) AS addressed (notice json, addressee text)
    JOIN "Account" a ON addressee = CASE role
      WHEN 'RIDER' THEN "riderId" WHEN 'MERCHANT' THEN "merchantId"
      WHEN 'DISPATCHER' THEN 'dispatchers' WHEN 'ADMIN' THEN 'dispatchers' END
    JOIN "Credential" c ON a.id = c."accountId" JOIN "PushSubscription" ON hash = "credentialHash"
    WHERE fault IS DISTINCT FROM 'ENDED' AND coalesce("expiresAt" > now(), true) AND ("allZones" OR ${zoneId} = ANY("zoneIds"))`);
}

type NoticeKey = Pick<PushedNotice, "zoneId" | "key">;

/** Notes that these notices stand, forgets those last seen before `forgetBefore`, and returns the ones that are new. */
export async function markSeen(
  { db, now }: Transaction,
  notices: NoticeKey[],
  forgetBefore: Date,
): Promise<NoticeKey[]> {
  await db.$executeRaw`
    UPDATE "PushedNotice" old SET "seenAt" = ${now} FROM ${recordsOf("PushedNotice", notices)} seen
    WHERE (old."zoneId", old.key) = (seen."zoneId", seen.key)`;
  await db.pushedNotice.deleteMany({ where: { seenAt: { lt: forgetBefore } } });
  const data = notices.map((notice) => ({ ...notice, seenAt: now }));
  return db.pushedNotice.createManyAndReturn({ data, skipDuplicates: true });
}

function addresseeOf(notice: PushNotice): string {
  if (notice.kind === "ALERT") return "dispatchers";
  return notice.kind === "NEW_ORDER" ? notice.merchantId : notice.riderId;
}
