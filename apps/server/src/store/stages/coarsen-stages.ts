import { pointKey } from "#model";
import { learnedDoorOf } from "../../domain/orders/learned-door.js";
import { coarsen } from "../../domain/orders/personal-data.js";
import type { OrderRow } from "../../domain/rows.js";
import { coarsenRecord, doorIn } from "../../domain/stages/coarsen.js";
import type { StageRecord } from "../../generated/client.js";
import { transact } from "../../platform/database/transaction.js";
import type { Platform } from "../../platform/platform.js";
import { pointOf } from "../../platform/point.js";
import { compressRecord, decompressRecord } from "./record-codec.js";

/** Rounds an order's door in every stage record that holds it. It is idempotent. */
export async function coarsenStages(platform: Platform, order: OrderRow): Promise<void> {
  const { zoneId, firstStage, lastStage } = order;
  if (firstStage === null) return;
  let door = order.erasedAt ? undefined : pointOf(order);

  /** Returns whether the stage changed. The row is locked, since another erasure may be rewriting it. */
  const coarsenStage = (number: number) =>
    transact(platform, async ({ db, now }) => {
      const [stored] = await db.$queryRaw<StageRecord[]>`
        SELECT r.* FROM "StageRecord" r JOIN "Stage" s ON s.id = r."stageId"
        WHERE s."zoneId" = ${zoneId} AND s.number = ${number} FOR UPDATE OF r`;
      if (!stored) return false;
      const record = await decompressRecord(stored);
      // The order's door may have been edited since, or be rounded already.
      const recorded = doorIn(record, order.id);
      if (recorded && pointKey(recorded) !== pointKey(coarsen(recorded))) door = recorded;
      const coarse = door && coarsenRecord(record, order.id, door, learnedDoorOf(order));
      if (!coarse) return false;
      const { published, ...solve } = coarse;
      const data = {
        solve: await compressRecord(solve),
        published: await compressRecord(published),
        coarsenedAt: now,
      };
      await db.stageRecord.update({ where: { stageId: stored.stageId }, data });
      return true;
    });

  // The stage after its last may have been solving as the order ended.
  const last = (lastStage ?? firstStage) + 1;
  const held = await platform.db.stage.findMany({
    where: { zoneId, number: { gte: firstStage, lte: last } },
    select: { number: true },
    orderBy: { number: "asc" },
  });
  for (const { number } of held) await coarsenStage(number);
  // Its rider stays at the door until they next move, which may be on a later day.
  for (let number of [last + 1, ...(await dutyStartsAfter(platform, order))])
    while (await coarsenStage(number)) number++;
}

/** The first stage of each spell of duty that the order's rider began before their next pickup. */
async function dutyStartsAfter({ db }: Platform, { zoneId, riderId, closedAt }: OrderRow): Promise<number[]> {
  const stages = await db.$queryRaw<{ number: number | null }[]>`
    SELECT (SELECT number FROM "Stage" WHERE "zoneId" = ${zoneId} AND "startedAt" >= duty.at ORDER BY "startedAt", number LIMIT 1)
    FROM "Event" duty
    WHERE "riderId" = ${riderId} AND type = 'RIDER_ON_DUTY' AND at >= ${closedAt} AND at <= coalesce(
      (SELECT min(at) FROM "Event" WHERE "riderId" = ${riderId} AND type = 'ORDER_PICKED_UP' AND at > ${closedAt}), 'infinity')`;
  return stages.flatMap(({ number }) => (number === null ? [] : [number, number + 1]));
}
