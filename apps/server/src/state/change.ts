import pLimit, { type LimitFunction } from "p-limit";
import type { Actor } from "../access/actor.js";
import type { Services } from "../core/context.js";
import { PREPARED } from "../database/prepared.js";
import { transact, type Transaction } from "../database/transaction.js";
import { queueFollowUps } from "../stages/schedule.js";
import { queueWebhooks } from "../webhooks/queue.js";
import { directPending } from "./directions.js";
import { AUTOMATIC, authorOf, Draft } from "./draft.js";
import { linkRows } from "./related.js";
import { readZone, type Scope } from "./read.js";
import { mergeRows, type ZoneRows } from "./rows.js";
import { zoneTopic } from "./topics.js";
import { writeZone } from "./write.js";

/** Without an actor, a change is automatic dispatch's own. */
export type Changer = Services & { readonly actor?: Actor };

/**
 * The one way in which a zone's live state changes: in one transaction, lock the zone, read the rows in `scope`,
 * let `work` edit them, direct the riders concerned, and store the rows, the events and any request for a stage.
 * Given rows that were read earlier in place of a scope, it reads only what has changed since.
 */
export function changeZone<Result>(
  changer: Changer,
  zoneId: string,
  scope: Scope | ZoneRows,
  work: (draft: Draft, tx: Transaction) => Result | Promise<Result>,
): Promise<Result> {
  return inTurn(changer, zoneId, () =>
    transact(changer, async (tx) => {
      await tx.db.$executeRaw`${PREPARED} SELECT 1 FROM "Zone" WHERE id = ${zoneId} FOR NO KEY UPDATE`;
      const before = await read(tx, zoneId, scope);
      const draft = new Draft(
        before,
        changer.clock.now(),
        changer.actor ? authorOf(changer.actor) : AUTOMATIC,
      );
      const result = await work(draft, tx);
      directPending(draft);
      const events = await writeZone(tx.db, before, draft, draft.events);
      if (events) {
        await queueWebhooks(tx, events);
        queueFollowUps(tx, before, draft);
        tx.publish(zoneTopic(zoneId));
      }
      linkRows(draft);
      return result;
    }),
  );
}

async function read({ db }: Transaction, zoneId: string, scope: Scope | ZoneRows): Promise<ZoneRows> {
  if (scope === "live" || !("zone" in scope)) return readZone(db, zoneId, scope);
  mergeRows(scope, await readZone(db, zoneId, { since: scope.zone.revision, positions: false }));
  return scope;
}

const queues = new WeakMap<Services["db"], Map<string, LimitFunction>>();

/** Changes to one zone wait here rather than on its lock, where each would keep a connection from other work. */
function inTurn<Result>({ db }: Services, zoneId: string, task: () => Promise<Result>): Promise<Result> {
  const zones = queues.get(db) ?? new Map<string, LimitFunction>();
  const queue = zones.get(zoneId) ?? pLimit(1);
  queues.set(db, zones.set(zoneId, queue));
  return queue(async () => {
    try {
      return await task();
    } finally {
      if (queue.pendingCount === 0) zones.delete(zoneId);
    }
  });
}
