import { ApiError } from "../../platform/errors.js";
import { addMinutes, toMinutes } from "../../platform/time.js";
import type { Draft } from "../draft.js";
import { REOPENED } from "../orders/endings.js";
import { transitionError } from "../orders/transitions.js";
import { removeFromRoute, requireAssignedTo } from "../routes/stops.js";
import type { MerchantRow, OrderDraft, OrderRow, RiderDraft, RiderRow, ZoneRow } from "../rows.js";
import { endLeg } from "./movement.js";

export type UndoableReport = "PICKED_UP" | "DELIVERED";

export const UNDO_MINUTES = { rider: 2, dispatcher: 180 };

/** What a report replaces. It is stored as JSON. */
export interface UndoPoint {
  before: Pick<OrderRow, "kitchenState" | "meters" | "riderWaitMinutes" | "learned">;
  memories: {
    zone: Partial<Pick<ZoneRow, "forecast" | "travel" | "etaErrors">>;
    merchant?: Pick<MerchantRow, "forecast">;
    rider?: Pick<RiderRow, "travel">;
  } | null;
}

/** Call it before the report is applied. */
export function undoPointOf(
  draft: Draft,
  rider: RiderRow,
  order: OrderRow,
  report: UndoableReport,
): UndoPoint {
  const { kitchenState, meters, riderWaitMinutes, learned } = order;
  const { forecast, travel, etaErrors } = draft.zone;
  return {
    before: { kitchenState, meters, riderWaitMinutes, learned },
    memories:
      report === "PICKED_UP"
        ? { zone: { forecast }, merchant: { forecast: draft.merchant(order.merchantId).forecast } }
        : { zone: { travel, etaErrors }, rider: { travel: rider.travel } },
  };
}

export interface Undo {
  report: UndoableReport;
  /** When it was asked for. */
  at: Date;
  by: keyof typeof UNDO_MINUTES;
  point: UndoPoint | undefined;
}

/** Takes back a report. What has been learned goes back to how it was just before, so nothing of the report is left in it. */
export function undoReport(
  draft: Draft,
  rider: RiderDraft,
  order: OrderDraft,
  { report, at, by, point }: Undo,
): void {
  requireAssignedTo(rider, order);
  if (order.state !== report) throw transitionError(order, "taken back a step");
  const reportedAt = (report === "PICKED_UP" ? order.pickedUpAt : order.deliveredAt)!;
  if (!point || at > addMinutes(reportedAt, UNDO_MINUTES[by])) {
    const message =
      point && by === "rider"
        ? "It is too late to undo this. Ask the dispatcher."
        : "This can no longer be undone.";
    throw new ApiError("IMPOSSIBLE_TRANSITION", message, "orderId");
  }

  // A rider who has just been sent on is stopped. One who is well on their way finishes that leg first.
  if (draft.now <= addMinutes(reportedAt, UNDO_MINUTES.rider) && !rider.leg?.arrived) {
    endLeg(draft, rider);
    rider.freeMinute = Math.min(rider.freeMinute, toMinutes(draft.now));
  }
  if (report === "PICKED_UP") undoPickup(draft, rider, order);
  else undoDelivery(draft, rider, order);
  rider.uncountedMeters += Math.max(0, order.meters - point.before.meters);
  Object.assign(order, point.before, { etaBases: null });
  Object.assign(draft.zone, point.memories?.zone);
  Object.assign(draft.merchant(order.merchantId), point.memories?.merchant);
  Object.assign(rider, point.memories?.rider);
  draft.record("ORDER_REPORT_UNDONE", { order, values: { report } });
  draft.requestStage("RIDER");
}

function undoPickup(draft: Draft, rider: RiderRow, order: OrderDraft): void {
  const isCollectedHere = rider.leg?.kind === "pickup" && rider.leg.arrived;
  const stops = draft.stopsOf(rider);
  if (!isCollectedHere) removeFromRoute(draft, order);
  const columns = {
    state: "PLANNED",
    pinned: true,
    pickedUpAt: null,
    pickupEtaAt: null,
    riderArrivedAt: null,
  } as const;
  Object.assign(order, columns);
  draft.redirect(rider, [{ order: order.id, kind: "pickup" }, ...stops]);
}

function undoDelivery(draft: Draft, rider: RiderRow, order: OrderDraft): void {
  const columns = {
    state: "PICKED_UP",
    live: true,
    deliveredAt: null,
    cashCollected: null,
    proofSkipped: false,
  } as const;
  Object.assign(order, REOPENED, columns);
  draft.redirect(rider, [{ order: order.id, kind: "dropoff" }, ...draft.stopsOf(rider)]);
}
