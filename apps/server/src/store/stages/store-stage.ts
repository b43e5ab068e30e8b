import { costTerms, type Unassigned } from "#model";
import type { SolveRequest } from "#solvers";
import { costColumns } from "../../domain/cost-columns.js";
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
  roadFallback: string | null;
}

/** A stage's figures, and the packed StagePublished. */
export interface StageSummary {
  stage: Omit<Stage, "committedAt">;
  published: Uint8Array<ArrayBuffer>;
}

/** `before` and `after` are the whole zone, without and with the routes that the stage publishes. */
export async function summarizeStage(
  facts: StageOutcome,
  before: ZoneRows,
  after: ZoneRows,
  unassigned: Unassigned[],
): Promise<StageSummary> {
  const { zoneId, number, trigger, startedAt, input, request, solved, roadFallback } = facts;
  const open = [...after.orders.values()].filter(isPlannable);
  const seen = [...input.orders.values()].filter(isPlannable);
  const riders = [...after.riders.values()].filter((rider) => rider.route.length > 0);
  const totals = routeTotals(after, riders);
  const routes = riders.map((rider) => publishedRoute(after, rider, toMinutes(startedAt)));
  const orders = [...open]
    .sort((a, b) => a.number - b.number)
    .map((order) => publishedOrder(after, order, toMinutes(startedAt)));
  const formerRider = (id: string) => before.orders.get(id)?.riderId;
  const stage = {
    ...{ id: newId(), zoneId, number, trigger, startedAt, roadFallback },
    ...costColumns(costTerms(after.zone.settings.costs, totals)),
    algorithm: request.algorithm,
    seed: request.seed,
    solveSeconds: solved.seconds,
    iterations: solved.result.work.reduce((sum, iterations) => sum + iterations, 0),
    solverFallback: solved.fallback,
    orderCount: seen.length,
    newOrderCount: [...input.orders.values()].filter(({ firstStage }) => firstStage === null).length,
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
  return { stage, published: await compressRecord({ orders, routes, unassigned }) };
}

/** `solve` is the packed StageSolve. */
export function storeStage(
  tx: Transaction,
  { stage, published }: StageSummary,
  solve: Uint8Array,
  committedAt: Date,
): void {
  tx.defer(insertRows("Stage", [{ ...stage, committedAt }]));
  tx.defer(Prisma.sql`
    INSERT INTO "StageRecord" ("stageId", "formatVersion", solve, published)
    VALUES (${stage.id}, ${RECORD_FORMAT_VERSION}, ${solve}, ${published}) RETURNING 1`);
}

const rounded = (figure: number) => Math.round(figure * 1000) / 1000;

function publishedOrder(rows: ZoneRows, order: OrderRow, origin: number): PublishedOrder {
  return {
    id: order.id,
    merchant: order.merchantId,
    from: pointOf(rows.merchants.get(order.merchantId)!),
    to: pointOf(order),
    dueAt: rounded(toMinutes(order.dueAt) - origin),
    carried: order.state === "PICKED_UP",
  };
}

function publishedRoute(rows: ZoneRows, rider: RiderRow, origin: number): PublishedRoute {
  return {
    rider: rider.id,
    from: riderLocation(rider, rows.positions.get(rider.id)).at,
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
