import { undoReport, type UndoableReport } from "../../domain/riders/undo.js";
import type { RiderRow } from "../../domain/rows.js";
import { ApiError } from "../../platform/errors.js";
import { reportedTime } from "../../platform/time.js";
import { changeRider } from "../../store/riders/change-rider.js";
import { takeUndoPoint } from "../../store/riders/undo-points.js";
import type { Context } from "../context.js";
import type { OrderReport } from "./reports.js";

export function undoRiderReport(
  context: Context,
  { riderId, orderId, report, at }: OrderReport & { report: UndoableReport },
): Promise<RiderRow> {
  return changeRider(context, riderId, [orderId], async (draft, rider, tx) => {
    const order = draft.order(orderId);
    const { merchantId, externalId, live } = order;
    const successor =
      !live &&
      externalId &&
      (await tx.db.order.findFirst({ where: { merchantId, externalId, closedAt: null } }));
    if (successor)
      throw new ApiError(
        "CONFLICT",
        `Order ${successor.number} now has this order's external id.`,
        "orderId",
      );
    undoReport(draft, rider, order, {
      report,
      at: reportedTime(at, draft.now, order.deliveredAt ?? order.pickedUpAt),
      by: context.actor.role === "RIDER" ? "rider" : "dispatcher",
      point: await takeUndoPoint(tx, order, report),
    });
    await tx.db.proofImage.deleteMany({ where: { orderId } });
  });
}
