import { costTerms, type Unassigned } from "#model";
import type { SolveRequest } from "#solvers";
import { costColumns } from "../../domain/cost-columns.js";
import type { Draft } from "../../domain/draft.js";
import { isPlannable } from "../../domain/orders/states.js";
import { riderLocation } from "../../domain/riders/location.js";
import { routeTotals } from "../../domain/routes/totals.js";
import type { OrderRow, RiderRow, ZoneRows } from "../../domain/rows.js";
import type { Claim } from "../../domain/stages/claim.js";
import {
  RECORD_FORMAT_VERSION,
  type PublishedOrder,
  type PublishedRoute,
  type Solved,
} from "../../domain/stages/record.js";
import { Prisma, type Stage } from "../../generated/client.js";
import { insertRows } from "../../platform/database/statements.js";
import type { Transaction } from "../../platform/database/transaction.js";
import { newId } from "../../platform/id.js";
import { pointOf } from "../../platform/point.js";
import { toMinutes } from "../../platform/time.js";
import { compressRecord } from "./record-codec.js";

export interface StageOutcome extends Claim {
  startedAt: Date;
  /** The rows that its problem was made from. */
  input: ZoneRows;
  request: SolveRequest;
  solved: Solved;
  /** The packed StageSolve. */
  record: Uint8Array<ArrayBuffer>;
  roadFallback: string | null;
  unassigned: Unassigned[];
}

/** Numbers the stage, and stores its figures and its record. The draft must hold the routes that it published. */
export async function storeStage(tx: Transaction, draft: Draft, facts: StageOutcome): Promise<Stage> {
  const { zoneId, number, trigger, startedAt, input, request, solved, roadFallback, unassigned } = facts;
  const open = [...draft.orders.values()].filter(isPlannable);
  const seen = [...input.orders.values()].filter(isPlannable);
  const newOrders = [...draft.orders.values()].filter(
    (order) =>
      order.firstStage === null && (input.orders.has(order.id) || (order.riderId && !order.closedAt)),
  );
  for (const order of newOrders)
    Object.assign(order, { firstStage: number, lastStage: order.closedAt ? number : null });
  draft.zone.stageCount = number;

  const riders = [...draft.riders.values()].filter((rider) => rider.route.length > 0);
  const totals = routeTotals(draft, riders);
  const routes = riders.map((rider) => publishedRoute(draft, rider, toMinutes(startedAt)));
  const orders = [...open]
    .sort((a, b) => a.number - b.number)
    .map((order) => publishedOrder(draft, order, toMinutes(startedAt)));
  const formerRider = (id: string) => draft.before.orders.get(id)?.riderId;
  const stage: Stage = {
    ...{ id: newId(), zoneId, number, trigger, startedAt, committedAt: draft.now, roadFallback },
    ...costColumns(costTerms(draft.zone.settings.costs, totals)),
    algorithm: request.algorithm,
    seed: request.seed,
    solveSeconds: solved.seconds,
    iterations: solved.result.work.reduce((sum, iterations) => sum + iterations, 0),
    solverFallback: solved.fallback,
    orderCount: seen.length,
    newOrderCount: newOrders.filter(({ id }) => input.orders.has(id)).length,
    carriedCount: seen.filter((order) => order.state === "PICKED_UP").length,
    reassignedCount: open.filter(({ id, riderId }) => riderId && (formerRider(id) ?? riderId) !== riderId)
      .length,
    unassignedCount: unassigned.length,
    lateCount: totals.late,
    riderCount: request.problem.riders.length,
    usedRiderCount: riders.length,
    km: totals.km,
    waitMinutes: totals.waitMinutes,
    riderIds: riders.map((rider) => rider.id),
    merchantIds: [...new Set(seen.map((order) => order.merchantId))],
  };
  const published = await compressRecord({ orders, routes, unassigned });
  tx.defer(insertRows("Stage", [stage]));
  tx.defer(Prisma.sql`
    INSERT INTO "StageRecord" ("stageId", "formatVersion", solve, published)
    VALUES (${stage.id}, ${RECORD_FORMAT_VERSION}, ${facts.record}, ${published}) RETURNING 1`);
  return stage;
}

const rounded = (figure: number) => Math.round(figure * 1000) / 1000;

function publishedOrder(draft: Draft, order: OrderRow, origin: number): PublishedOrder {
  return {
    id: order.id,
    merchant: order.merchantId,
    from: pointOf(draft.merchant(order.merchantId)),
    to: pointOf(order),
    dueAt: rounded(toMinutes(order.dueAt) - origin),
    carried: order.state === "PICKED_UP",
  };
}

function publishedRoute(draft: Draft, rider: RiderRow, origin: number): PublishedRoute {
  return {
    rider: rider.id,
    from: riderLocation(rider, draft.positions.get(rider.id)).at,
    stops: rider.route.map(({ order, kind, at, arriveAt, doneAt, waitMinutes, meters }) => ({
      order,
      kind,
      at,
      arriveAt: rounded(arriveAt - origin),
      doneAt: rounded(doneAt - origin),
      waitMinutes: rounded(waitMinutes),
      meters: rounded(meters),
    })),
  };
}
