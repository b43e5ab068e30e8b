import { AUTOMATIC, Draft } from "../../domain/draft.js";
import { tapUndo, type OrderReport } from "../../domain/riders/taps.js";
import { requireUndoable, type UndoableReport } from "../../domain/riders/undo.js";
import type { OrderRow, RiderRow } from "../../domain/rows.js";
import type { Prisma } from "../../generated/client.js";
import { ApiError } from "../../platform/errors.js";
import { findUndoPoint } from "../../store/riders/undo-points.js";
import { changeRider, type CommandContext } from "../../store/zones/change-zone.js";
import { readZone } from "../../store/zones/read-zone.js";
import type { Services } from "../context.js";

export function undoRiderReport(
  context: CommandContext,
  args: OrderReport & { report: UndoableReport },
): Promise<RiderRow> {
  const { riderId, orderId, report } = args;
  return changeRider(context, riderId, { orders: [orderId] }, async (draft, _rider, { db }) => {
    const outcome = tapUndo(draft, args, await findUndoPoint(db, orderId, report));
    if (outcome !== true) return outcome;
    await requireExternalIdFree(db, draft.before.orders.get(orderId)!);
    await db.undoPoint.delete({ where: { orderId_report: { orderId, report } } });
    await db.proofImage.deleteMany({ where: { orderId } });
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
