import { costTerms } from "#model";
import { found } from "../common/found.js";
import type { Services } from "../core/context.js";
import { ApiError } from "../core/errors.js";
import { etaOf, lateMinutes } from "../orders/expectation.js";
import { loadRiderOwner } from "../riders/loaders.js";
import { routeTotals } from "../riders/route-totals.js";
import { directPending } from "../state/directions.js";
import { AUTOMATIC, Draft } from "../state/draft.js";
import { readZone } from "../state/read.js";
import { linkRows } from "../state/related.js";
import type { ZoneRows } from "../state/rows.js";
import { assign, handOver, sequence } from "./edits.js";
import type { AssignmentArgs, OrderEffect, Preview, RouteArgs } from "./types.js";

export function previewAssignment(services: Services, args: AssignmentArgs): Promise<Preview> {
  return preview(services, args.riderId, [args.orderId], (draft) =>
    (draft.order(args.orderId).state === "PICKED_UP" ? handOver : assign)(draft, args),
  );
}

export function previewRoute(services: Services, args: RouteArgs): Promise<Preview> {
  return preview(
    services,
    args.riderId,
    args.stops.map((stop) => stop.orderId),
    (draft) => sequence(draft, args),
  );
}

/** Makes the very edit that the mutation would, on a draft that is thrown away. */
async function preview(
  services: Services,
  riderId: string,
  orders: string[],
  edit: (draft: Draft) => void,
): Promise<Preview> {
  const { zoneId } = found(await loadRiderOwner(services, riderId), "rider", riderId);
  const rows = await readZone(services.db, zoneId, { riders: [riderId], orders });
  const now = services.clock.now();
  linkRows(rows);
  // Both sides are timed afresh, so that the mere passing of time is not put down to the edit.
  const timed = (change?: typeof edit) => {
    const draft = new Draft(rows, now, AUTOMATIC);
    change?.(draft);
    for (const rider of draft.riders.values()) draft.redirect(rider);
    directPending(draft);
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

function effectsOn(rows: ZoneRows, before: Draft, after: Draft): OrderEffect[] {
  const outlook = (draft: Draft, id: string) => {
    const order = draft.order(id);
    const rider = draft.riders.get(order.riderId ?? "");
    return { eta: etaOf(order, rider), late: lateMinutes(order, rider, draft.now) };
  };
  return [...rows.orders.values()]
    .filter((order) => !order.closedAt)
    .sort((a, b) => a.number - b.number)
    .map((order) => {
      const [was, is] = [outlook(before, order.id), outlook(after, order.id)];
      return {
        order,
        etaBefore: was.eta,
        etaAfter: is.eta,
        lateMinutesBefore: was.late,
        lateMinutesAfter: is.late,
      };
    });
}
