import { on } from "node:events";
import { createRequire } from "node:module";
import { Worker } from "node:worker_threads";
import { msg } from "#messages";
import { currencyOf, digitsOf } from "../../domain/money/amounts.js";
import type { ProposalResult } from "../../domain/shifts/proposal.js";
import { spansWithin } from "../../domain/shifts/rota.js";
import { dispatchSettings } from "../../domain/zones/dispatch-settings.js";
import type { Prisma, ShiftProposal } from "../../generated/client.js";
import { leaseEnd, whileRenewing } from "../../platform/lease.js";
import { findRota } from "../../store/shifts/rota.js";
import type { Store } from "../../store/store.js";
import { readDemand } from "./forecast.js";
import type { ProposalAnswer, ProposalTask } from "./proposal-thread.js";

const THREAD = "#built/apps/server/src/services/shifts/proposal-thread.js";
const TIMEOUT_MS = 30 * 60_000;
const MAX_HEAP_MB = 1024;
/** One that takes its worker down with it is not begun for ever. */
const MAX_ATTEMPTS = 3;

const TOO_SLOW = msg("It was stopped after half an hour. A budget of hours is quicker than a share on time.");
const FAULT = msg("It failed. Try again; the server's log has the cause.");

/** Works out the oldest proposal that no worker has. It takes no place in the job queue, so no stage waits for it. */
export async function runNextProposal(store: Store, stop: AbortSignal): Promise<void> {
  const { db, log } = store;
  const [proposal] = await db.$queryRaw<ShiftProposal[]>`
    UPDATE "ShiftProposal" SET attempts = attempts + 1, progress = 0, "leaseExpiresAt" = ${leaseEnd()}
    WHERE id = (
      SELECT id FROM "ShiftProposal"
      WHERE result IS NULL AND failure IS NULL AND ("leaseExpiresAt" IS NULL OR "leaseExpiresAt" < ${new Date()})
      ORDER BY "createdAt" LIMIT 1 FOR UPDATE SKIP LOCKED)
    RETURNING *`;
  if (!proposal) return;

  const { id, attempts } = proposal;
  const lost = new AbortController();
  async function write(data: Prisma.ShiftProposalUpdateManyMutationInput) {
    if ((await db.shiftProposal.updateMany({ where: { id, attempts }, data })).count === 0) lost.abort();
  }
  let progress = 0;
  const timeout = AbortSignal.timeout(TIMEOUT_MS);
  try {
    if (attempts > MAX_ATTEMPTS)
      throw new Error(`${MAX_ATTEMPTS} workers ended before they had finished it.`);
    const result = await whileRenewing(
      () => write({ progress, leaseExpiresAt: leaseEnd() }).catch(() => undefined),
      () =>
        workOut(
          store,
          proposal,
          AbortSignal.any([stop, lost.signal, timeout]),
          (share) => (progress = share),
        ),
    );
    await write({ progress: 1, result });
  } catch (error) {
    if (stop.aborted || lost.signal.aborted) return;
    log.warn({ err: error, zoneId: proposal.zoneId }, "shifts could not be proposed");
    await write({ failure: timeout.aborted ? TOO_SLOW : FAULT });
  }
}

async function workOut(
  store: Store,
  proposal: ShiftProposal,
  signal: AbortSignal,
  onProgress: (share: number) => void,
): Promise<ProposalResult> {
  const { zoneId, startsAt, endsAt, hours, onTimeShare, minMinutes, maxMinutes } = proposal;
  const { zone, demand } = await readDemand(store, zoneId, () => ({ startsAt, endsAt }));
  const rota = await findRota(store.db, zoneId, proposal);
  const { travel: _travel, service: _service, ...settings } = dispatchSettings(zone.settings);
  const goal = hours === null ? { onTimeShare: onTimeShare! } : { hours };
  const task: ProposalTask = {
    demand,
    options: { goal, minMinutes, maxMinutes, settings, seed: zone.seed },
    present: spansWithin(rota, proposal),
    payRule: zone.payRule,
  };
  const answer = await inThread(task, signal, onProgress);
  return { ...answer, currency: currencyOf(zone), currencyDigits: digitsOf(zone) };
}

async function inThread(task: ProposalTask, signal: AbortSignal, onProgress: (share: number) => void) {
  const thread = new Worker(createRequire(import.meta.url).resolve(THREAD), {
    workerData: task,
    resourceLimits: { maxOldGenerationSizeMb: MAX_HEAP_MB },
  });
  try {
    for await (const [message] of on(thread, "message", { signal, close: ["exit"] })) {
      if (typeof message !== "number") return message as ProposalAnswer;
      onProgress(message);
    }
    throw new Error("The thread ended with no answer.");
  } finally {
    await thread.terminate();
  }
}
