import type { Services } from "../core/context.js";
import { changeZone } from "../state/change.js";
import { claimStage, withLease } from "./lease.js";
import { runStage } from "./run-stage.js";
import { earliest, queueTurn } from "./schedule.js";

/** Runs the zone's stage if one is due, tells held riders to go if it is time, and queues the next turn. */
export async function takeTurn({ zoneId }: { zoneId: string }, services: Services): Promise<void> {
  const { db, clock } = services;
  if ((await db.zone.count({ where: { id: zoneId } })) === 0) return;

  const claim = await changeZone(services, zoneId, {}, async (draft, tx) => {
    const open = await tx.db.order.findFirst({
      where: { zoneId, live: true, closedAt: null },
      select: { id: true },
    });
    const claimed = claimStage(draft, open !== null);
    // Riders who fall due during a long solve are woken by a turn that runs beside it.
    const held =
      claimed &&
      (await tx.db.rider.aggregate({ where: { zoneId, wakeAt: { gt: draft.now } }, _min: { wakeAt: true } }));
    if (held?._min.wakeAt) queueTurn(tx, zoneId, held._min.wakeAt);
    return claimed;
  });
  if (claim) await withLease(services, claim, () => runStage(services, claim));

  const due = await db.rider.findMany({
    where: { zoneId, wakeAt: { lte: clock.now() } },
    select: { id: true },
  });
  const riders = due.map(({ id }) => id);
  await changeZone(services, zoneId, { riders }, async (draft, tx) => {
    const { zone, now } = draft;
    const woken = [...draft.riders.values()].filter(({ wakeAt }) => wakeAt && wakeAt <= now);
    for (const rider of woken) {
      rider.wakeAt = null;
      draft.redirect(rider);
    }
    const others = await tx.db.rider.aggregate({
      where: { zoneId, id: { notIn: woken.map(({ id }) => id) } },
      _min: { wakeAt: true },
    });
    const next = earliest([
      others._min.wakeAt,
      ...(zone.leaseExpiresAt ? [] : [zone.nextStageAt, zone.stageRequestAt]),
    ]);
    if (next) queueTurn(tx, zoneId, next);
  });
}
