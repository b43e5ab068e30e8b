import type { Services } from "../core/context.js";
import { watch } from "../live/watch.js";
import { isSameMarks } from "../state/follow.js";
import { ANY_CHANGE, mirrorOf, TICK } from "../state/mirror.js";
import { shiftFigures } from "./figures.js";
import { snapshotOf, type Shelf, type Snapshot } from "./snapshot.js";
import type { BoardUpdate, ShiftFigures } from "./types.js";

const INTERVAL_MS = 250;

type View = Snapshot & { figures: ShiftFigures };

async function look(services: Services, zoneId: string, change: { everything: boolean }): Promise<View> {
  const mirror = mirrorOf(services, zoneId);
  const rows = await mirror.rowsFor(change);
  const figures = await shiftFigures(services, mirror, rows.zone, change.everything);
  return { ...snapshotOf(mirror, rows, services.clock.now()), figures };
}

/** The rows that are new or have changed, and the ids of those that have gone. */
function compare<Row>(shelf: Shelf<Row>, sent: Shelf<Row> | undefined): [Row[], string[]] {
  const changed: Row[] = [];
  shelf.forEach((entry, id) => entry === sent?.get(id) || changed.push(entry.row));
  return [changed, [...(sent?.keys() ?? [])].filter((id) => !shelf.has(id))];
}

/** What a board that shows `sent` needs in order to show `view`, or undefined if it needs nothing. */
function difference(view: View, sent?: View): BoardUpdate | undefined {
  const [orders, removedOrderIds] = compare(view.orders, sent?.orders);
  const [riders, removedRiderIds] = compare(view.riders, sent?.riders);
  const [merchants, removedMerchantIds] = compare(view.merchants, sent?.merchants);
  const [positions] = compare(view.positions, sent?.positions);
  const [alerts, removedAlertIds] = compare(view.alerts, sent?.alerts);
  const lists = {
    ...{ orders, removedOrderIds, riders, removedRiderIds, merchants, removedMerchantIds },
    ...{ positions, alerts, removedAlertIds },
  };
  const figures = view.figures === sent?.figures ? null : view.figures;
  const isSame =
    !figures &&
    isSameMarks(view.zoneMarks, sent?.zoneMarks) &&
    Object.values(lists).every((list) => list.length === 0);
  return isSame ? undefined : { full: !sent, now: view.now, zone: view.zone, figures, ...lists };
}

export async function readBoard(services: Services, zoneId: string): Promise<BoardUpdate> {
  return difference(await look(services, zoneId, { everything: true }))!;
}

export async function followBoard(services: Services, zoneId: string) {
  const mirror = mirrorOf(services, zoneId);
  await mirror.current();
  let sent: View | undefined;
  return watch(
    { hub: mirror },
    [ANY_CHANGE, TICK],
    async (change) => {
      const view = await look(services, zoneId, change);
      const update = difference(view, sent);
      sent = view;
      return update;
    },
    { intervalMs: INTERVAL_MS },
  );
}
