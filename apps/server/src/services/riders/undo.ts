import { AUTOMATIC, Draft } from "../../domain/draft.js";
import { settleInferredArrival } from "../../domain/riders/geofence.js";
import {
  checkRidersUndo,
  reportedAtOf,
  reportsAndUndos,
  requireUndoable,
  undoRefusedDelivery,
  undoReport,
  type UndoableReport,
} from "../../domain/riders/undo.js";
import type { OrderRow, RiderRow } from "../../domain/rows.js";
import type { Prisma } from "../../generated/client.js";
import { ApiError } from "../../platform/errors.js";
import { reportedTime } from "../../platform/time.js";
import { findUndoPoint } from "../../store/riders/undo-points.js";
import { changeRider, type CommandContext } from "../../store/zones/change-zone.js";
import { readZone } from "../../store/zones/read-zone.js";
import type { Services } from "../context.js";
import { repeatsOrderReport } from "../late-reports.js";
import type { OrderReport } from "./reports.js";

export function undoRiderReport(
  context: CommandContext,
  { riderId, orderId, report, at: given }: OrderReport & { report: UndoableReport },
): Promise<RiderRow> {
  return changeRider(context, riderId, [orderId], async (draft, rider, tx) => {
    const order = draft.order(orderId);
    const history = draft.historyOf(order);
    const taps = reportsAndUndos(history, report);
    const isUndo = (event?: { type: string }) => event?.type === "ORDER_REPORT_UNDONE";
    const at = reportedTime(given, draft.now, reportedAtOf(order, report) ?? order.pickedUpAt);
    if (report === "DELIVERED" && undoRefusedDelivery(draft, rider, order, at)) return undefined;
    const last = taps.at(-1);
    if (isUndo(last) && last!.riderId === riderId) return undefined;
    if (repeatsOrderReport(context, "ORDER_REPORT_UNDONE", order, given, taps)) return undefined;

    const undo = { report, at, point: await findUndoPoint(tx.db, orderId, report) };
    if (context.actor?.role === "RIDER") {
      const mayBeRepeat =
        !context.request && !given && taps.some((tap) => isUndo(tap) && tap.actorId === context.actor?.id);
      const refusal = checkRidersUndo(draft, rider, order, { ...undo, mayBeRepeat }, history);
      if (refusal) return refusal;
    }
    await requireExternalIdFree(tx.db, order);
    // A dispatcher's undo does not say where the rider is, whose own earlier taps may still be on their way.
    if (context.actor?.role === "RIDER" || given) settleInferredArrival(draft, rider, at);
    undoReport(draft, rider, order, undo);
    await tx.db.undoPoint.delete({ where: { orderId_report: { orderId, report } } });
    await tx.db.proofImage.deleteMany({ where: { orderId } });
    return undefined;
  });
}

async function requireExternalIdFree(
  db: Prisma.TransactionClient,
  { merchantId, externalId, live }: OrderRow,
) {
  if (live || !externalId) return;
  const successor = await db.order.findFirst({
    where: { merchantId, externalId, OR: [{ closedAt: null }, { live: true }] },
  });
  if (successor)
    throw new ApiError("CONFLICT", `Order ${successor.number} now has this order's external id.`, "orderId");
}

/** Whether a dispatcher's undo of the order's last report would succeed. */
export async function canUndoRiderReport(services: Services, order: OrderRow): Promise<boolean> {
  const { db, clock } = services;
  const { id, state: report, riderId } = order;
  if (!riderId || (report !== "PICKED_UP" && report !== "DELIVERED")) return false;
  const point = await findUndoPoint(db, id, report);
  if (!point) return false;
  const draft = new Draft(
    await readZone(services, order.zoneId, { riders: [riderId] }),
    clock.now(),
    AUTOMATIC,
  );
  try {
    requireUndoable(draft, draft.rider(riderId), order, { report, point });
    await requireExternalIdFree(db, order);
    return true;
  } catch (error) {
    if (error instanceof ApiError) return false;
    throw error;
  }
}
