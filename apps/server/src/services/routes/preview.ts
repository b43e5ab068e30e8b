import { costTerms } from "#model";
import { AUTOMATIC, Draft } from "../../domain/draft.js";
import { etasOf, lateMinutes } from "../../domain/orders/eta.js";
import { orderIdsSchema } from "../../domain/orders/order-input.js";
import { retimePendingRoutes } from "../../domain/routes/directions.js";
import {
  assign,
  assignAll,
  handOver,
  setSequence,
  type Assignment,
  type RouteEdit,
} from "../../domain/routes/edits.js";
import { routeTotals } from "../../domain/routes/totals.js";
import type { ZoneRows } from "../../domain/rows.js";
import { ApiError, parseInput } from "../../platform/errors.js";
import { requireFound } from "../../platform/require-found.js";
import { linkRows } from "../../store/relations.js";
import { loadRiderOwner } from "../../store/riders/loaders.js";
import { readZone } from "../../store/zones/read-zone.js";
import type { Services } from "../context.js";
import { roadsForEdit } from "../roads/route-roads.js";

export function previewAssignment(services: Services, args: Assignment) {
  return preview(services, args.riderId, [args.orderId], (draft) =>
    (draft.order(args.orderId).state === "PICKED_UP" ? handOver : assign)(draft, args),
  );
}

export function previewAssignments(services: Services, given: string[], riderId: string) {
  const orderIds = parseInput(orderIdsSchema, given, "orderIds");
  return preview(services, riderId, orderIds, (draft) => assignAll(draft, orderIds, riderId));
}

export function previewRoute(services: Services, args: RouteEdit) {
  return preview(
    services,
    args.riderId,
    args.stops.map((stop) => stop.orderId),
    (draft) => setSequence(draft, args),
  );
}

/** Makes the same edit as the mutation, on a draft that is thrown away. */
async function preview(services: Services, riderId: string, orders: string[], edit: (draft: Draft) => void) {
  const { zoneId } = requireFound(await loadRiderOwner(services, riderId), "rider", riderId);
  const addRoads = await roadsForEdit(services, riderId, orders);
  const rows = await readZone(services.db, zoneId, { riders: [riderId], orders });
  const now = services.clock.now();
  linkRows(rows);
  // Both sides are timed afresh, so that the mere passing of time is not put down to the edit.
  const timed = (change?: typeof edit) => {
    const draft = new Draft(rows, now, AUTOMATIC);
    addRoads(draft);
    change?.(draft);
    for (const rider of draft.riders.values()) draft.redirect(rider);
    retimePendingRoutes(draft);
    return draft;
  };

  const before = timed();
  const costBefore = costOf(before);
  try {
    const after = timed(edit);
    const costAfter = costOf(after);
    const effects = effectsOn(rows, before, after);
    return {
      problem: null,
      costBefore,
      costAfter,
      costChange: costAfter.total - costBefore.total,
      orders: effects,
    };
  } catch (error) {
    if (!(error instanceof ApiError) || error.code === "NOT_FOUND") throw error;
    return { problem: error.message, costBefore, costAfter: costBefore, costChange: 0, orders: [] };
  }
}

function costOf(draft: Draft) {
  return costTerms(draft.zone.settings.costs, routeTotals(draft, draft.riders.values()));
}

function effectsOn(rows: ZoneRows, before: Draft, after: Draft) {
  const etaAndLateness = (draft: Draft, id: string) => {
    const order = draft.order(id);
    const rider = draft.riders.get(order.riderId ?? "");
    return { eta: etasOf(order, rider).eta, late: lateMinutes(order, rider, draft.now) };
  };
  return [...rows.orders.values()]
    .filter((order) => !order.closedAt)
    .sort((a, b) => a.number - b.number)
    .map((order) => {
      const [was, is] = [etaAndLateness(before, order.id), etaAndLateness(after, order.id)];
      return {
        order,
        etaBefore: was.eta,
        etaAfter: is.eta,
        lateMinutesBefore: was.late,
        lateMinutesAfter: is.late,
      };
    });
}
