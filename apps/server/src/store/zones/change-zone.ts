import type { Actor } from "../../domain/accounts.js";
import { authorOf, AUTOMATIC, Draft } from "../../domain/draft.js";
import { retimePendingRoutes } from "../../domain/routes/directions.js";
import {
  inZone,
  mergeRows,
  selectRows,
  type Selection,
  type MerchantDraft,
  type MerchantRow,
  type OrderDraft,
  type OrderRow,
  type RiderDraft,
  type RiderRow,
  type ZoneRows,
} from "../../domain/rows.js";
import { PREPARED, SENT_WITH_NEXT } from "../../platform/database/statements.js";
import { transact, type Transaction } from "../../platform/database/transaction.js";
import { ApiError, requireFound } from "../../platform/errors.js";
import { saveLessons } from "../learning/lessons.js";
import { loadMerchantOwner, loadOrderOwner, loadRiderOwner } from "../loaders.js";
import { recordApplied, requireNotApplied, type RequestKey } from "../requests.js";
import type { Store } from "../store.js";
import { zoneTopic } from "../topics.js";
import { readForCommand, type Scope } from "./read-zone.js";
import { writeZone } from "./write-zone.js";
import { queueNextZoneJob } from "./zone-job.js";

export interface CommandContext extends Store {
  /** Without one, a change is automatic dispatch's own. */
  readonly actor?: Actor;
  /** With one, the command makes a single change, whose result is a row or a list of rows. */
  readonly request?: RequestKey;
}

/**
 * The one way in which a zone's live state changes: in one transaction, lock the zone, read the rows in `scope`,
 * let `work` edit them, direct the riders concerned, and store the rows, the events and any request for a stage.
 * `work` holds the lock, so it may wait for the database and for nothing else: no thread, and no network.
 * Given `known` rows, it reads only what has changed since, merges that into them, and selects from those.
 * A result that is one of the draft's rows comes back `inZone`, so that answering with it needs no further read.
 */
export function changeZone<Result>(
  context: CommandContext,
  zoneId: string,
  scope: Scope | (Selection & { known: ZoneRows }),
  work: (draft: Draft, tx: Transaction) => Result | Promise<Result>,
): Promise<Result> {
  return context.zoneQueue.run(zoneId, () =>
    transact(context, async (tx) => {
      await tx.db
        .$executeRaw`${PREPARED} SELECT 1 FROM "Zone" WHERE id = ${zoneId} FOR NO KEY UPDATE ${SENT_WITH_NEXT}`;
      const { actor, clock, request } = context;
      const cached = scope !== "live" && "known" in scope ? scope : undefined;
      const source = { ...context, tx };
      const read = await readForCommand(source, zoneId, cached ? { since: cached.known } : scope, request);
      if (request) requireNotApplied(request, read.applied);
      if (cached) mergeRows(cached.known, read.rows);
      const rows = cached ? selectRows(cached.known, cached) : read.rows;
      const draft = new Draft(rows, clock.now(), actor ? authorOf(actor) : AUTOMATIC, {
        history: read.history,
        hasRequestId: request !== undefined,
      });
      const result = await work(draft, tx);
      retimePendingRoutes(draft);
      if (request) recordApplied(tx, zoneId, request, result);
      saveLessons(tx, zoneId, draft.lessons, clock.speed);
      if (writeZone(tx, draft)) {
        for (const handler of context.eventHandlers) await handler(tx, draft);
        queueNextZoneJob(tx, draft.before, draft);
        tx.publish(zoneTopic(zoneId));
      }
      return isRowOf(draft, result) ? inZone(result, draft) : result;
    }),
  );
}

function isRowOf(draft: Draft, value: unknown): value is object {
  const id = (value as { id?: string } | undefined)?.id ?? "";
  return id !== "" && [draft.orders, draft.riders, draft.merchants].some((table) => table.get(id) === value);
}

/** Changes an order, in a draft that holds its rider and any others that are named. */
export async function changeOrder(
  context: CommandContext,
  orderId: string,
  work: (draft: Draft, order: OrderDraft, tx: Transaction) => void | Promise<void>,
  riders: string[] = [],
): Promise<OrderRow> {
  const { zoneId } = requireFound(await loadOrderOwner(context, orderId), "order", orderId);
  return changeZone(context, zoneId, { orders: [orderId], riders }, async (draft, tx) => {
    const order = draft.order(orderId);
    await work(draft, order, tx);
    return order;
  });
}

/**
 * Changes a rider, in a draft that holds their live orders and any other rows that are named. If `work` returns an error,
 * what it did is stored, and then the error is thrown.
 */
export async function changeRider(
  context: CommandContext,
  riderId: string,
  others: Omit<Selection, "riders">,
  work: (draft: Draft, rider: RiderDraft, tx: Transaction) => unknown,
): Promise<RiderRow> {
  const { zoneId } = requireFound(await loadRiderOwner(context, riderId), "rider", riderId);
  const result = await changeZone(context, zoneId, { ...others, riders: [riderId] }, async (draft, tx) => {
    const rider = draft.rider(riderId);
    const outcome = await work(draft, rider, tx);
    return outcome instanceof ApiError ? outcome : rider;
  });
  if (result instanceof ApiError) throw result;
  return result;
}

export async function changeMerchant(
  context: CommandContext,
  id: string,
  work: (draft: Draft, merchant: MerchantDraft, tx: Transaction) => void | Promise<void>,
): Promise<MerchantRow> {
  const { zoneId } = requireFound(await loadMerchantOwner(context, id), "merchant", id);
  return changeZone(context, zoneId, { merchants: [id] }, async (draft, tx) => {
    await work(draft, draft.merchant(id), tx);
    return draft.merchant(id);
  });
}
