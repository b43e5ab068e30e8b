import { noticesOfChange, type PushNotice } from "../../domain/push/notices.js";
import { PREPARED } from "../../platform/database/prepared.js";
import type { Transaction } from "../../platform/database/transaction.js";
import type { Account } from "../../generated/client.js";
import { defineJob } from "../../platform/jobs/job.js";
import type { EventHandler } from "../store.js";

export const PUSH_JOB = defineJob<{ endpoint: string; notice: PushNotice }>("send-push");

type Receiver = Pick<Account, "role" | "riderId" | "merchantId"> & { endpoint: string };

export const queueChangePushes: EventHandler = (tx, events, { before, after }) =>
  queuePushes(tx, after.zone.id, noticesOfChange(before, after, events));

/** Queues one job for each browser that a notice is for. */
export async function queuePushes(
  tx: Transaction,
  zoneId: string,
  notices: readonly PushNotice[],
): Promise<void> {
  if (notices.length === 0) return;
  const receivers = await tx.db.$queryRaw<Receiver[]>`${PREPARED}
    SELECT endpoint, role::text, "riderId", "merchantId"
    FROM "PushSubscription" JOIN "Credential" c ON hash = "credentialHash" JOIN "Account" a ON a.id = c."accountId"
    WHERE coalesce("expiresAt" > now(), true) AND ("allZones" OR ${zoneId} = ANY("zoneIds"))`;
  for (const notice of notices) {
    for (const { endpoint } of receivers.filter((receiver) => isFor(receiver, notice)))
      tx.enqueue(PUSH_JOB, { endpoint, notice }, { maxAttempts: 4 });
  }
}

function isFor({ role, riderId, merchantId }: Receiver, notice: PushNotice): boolean {
  if (notice.kind === "ALERT") return role === "DISPATCHER" || role === "ADMIN";
  if (notice.kind === "NEW_ORDER") return role === "MERCHANT" && merchantId === notice.merchantId;
  return role === "RIDER" && riderId === notice.riderId;
}
