import {
  UNDO_MINUTES,
  type StoredUndoPoint,
  type UndoableReport,
  type UndoPoint,
} from "../../domain/riders/undo.js";
import type { OrderRow } from "../../domain/rows.js";
import { Prisma } from "../../generated/client.js";
import type { Transaction } from "../../platform/database/transaction.js";
import type { Platform } from "../../platform/platform.js";
import { addMinutes } from "../../platform/time.js";

export function saveUndoPoint(
  tx: Transaction,
  order: OrderRow,
  report: UndoableReport,
  point: UndoPoint,
): void {
  tx.defer(Prisma.sql`
    INSERT INTO "UndoPoint" ("orderId", report, "zoneId", "createdAt", before)
    VALUES (${order.id}, ${report}::"DeliveryState", ${order.zoneId}, ${tx.now}, ${JSON.stringify(point)}::jsonb)
    ON CONFLICT ("orderId", report) DO UPDATE SET "createdAt" = excluded."createdAt", before = excluded.before
    RETURNING 1`);
}

export async function findUndoPoint(
  db: Prisma.TransactionClient,
  orderId: string,
  report: UndoableReport,
): Promise<StoredUndoPoint | undefined> {
  const point = await db.undoPoint.findUnique({ where: { orderId_report: { orderId, report } } });
  return point ? { ...(point.before as object as UndoPoint), createdAt: point.createdAt } : undefined;
}

export function purgeUndoPoints({ db, clock }: Platform): Promise<unknown> {
  return db.undoPoint.deleteMany({
    where: { createdAt: { lt: addMinutes(clock.now(), -UNDO_MINUTES.dispatcher) } },
  });
}
