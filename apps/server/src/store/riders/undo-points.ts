import {
  UNDO_MINUTES,
  type StoredUndoPoint,
  type UndoableReport,
  type UndoPoint,
} from "../../domain/riders/undo.js";
import type { OrderRow } from "../../domain/rows.js";
import { Prisma } from "../../generated/client.js";
import { PREPARED } from "../../platform/database/prepared.js";
import type { Transaction } from "../../platform/database/transaction.js";
import type { Platform } from "../../platform/platform.js";
import { addMinutes } from "../../platform/time.js";

export async function saveUndoPoint(
  { db, now }: Transaction,
  order: OrderRow,
  report: UndoableReport,
  point: UndoPoint,
) {
  await db.$executeRaw`${PREPARED}
    INSERT INTO "UndoPoint" ("orderId", report, "zoneId", "createdAt", before, memories)
    VALUES (${order.id}, ${report}::"DeliveryState", ${order.zoneId}, ${now},
      ${JSON.stringify(point.before)}::jsonb, ${JSON.stringify(point.memories)}::jsonb)
    ON CONFLICT ("orderId", report) DO UPDATE
    SET "createdAt" = excluded."createdAt", before = excluded.before, memories = excluded.memories`;
}

export async function findUndoPoint(db: Prisma.TransactionClient, orderId: string, report: UndoableReport) {
  const point = await db.undoPoint.findUnique({ where: { orderId_report: { orderId, report } } });
  return (point as StoredUndoPoint | null) ?? undefined;
}

/** Later points' memories hold this report's lesson, so they are cleared. */
export async function removeUndoPoint({ db }: Transaction, order: OrderRow, report: UndoableReport) {
  const { createdAt } = await db.undoPoint.delete({
    where: { orderId_report: { orderId: order.id, report } },
  });
  await db.undoPoint.updateMany({
    where: { zoneId: order.zoneId, report, createdAt: { gte: createdAt } },
    data: { memories: Prisma.DbNull },
  });
}

export function purgeUndoPoints({ db, clock }: Platform): Promise<unknown> {
  return db.undoPoint.deleteMany({
    where: { createdAt: { lt: addMinutes(clock.now(), -UNDO_MINUTES.dispatcher) } },
  });
}
