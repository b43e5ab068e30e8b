import type { Services } from "../core/context.js";
import { watch } from "../live/watch.js";
import { mirrorOf, TICK } from "./mirror.js";
import type { RiderRow, ZoneRows } from "./rows.js";

/** What a subscriber would see of something, as values that are compared by identity. */
export type Marks = readonly unknown[];

export function isSameMarks(marks: Marks, old: Marks | undefined): boolean {
  return marks.length === old?.length && marks.every((mark, index) => mark === old[index]);
}

/** A subscription to one rider, merchant or order of a zone: its view at first, and again whenever its marks differ. */
export function follow<Value>(
  services: Services,
  { id, zoneId }: { id: string; zoneId: string },
  view: (rows: ZoneRows, now: Date) => Promise<[Value, Marks]> | [Value, Marks],
): AsyncIterableIterator<Value> {
  const mirror = mirrorOf(services, zoneId);
  let sent: Marks | undefined;
  return watch({ hub: mirror }, [id, TICK], async (change) => {
    const [value, marks] = await view(await mirror.rowsFor(change), services.clock.now());
    if (isSameMarks(marks, sent)) return undefined;
    sent = marks;
    return value;
  });
}

const riderMarks = new WeakMap<RiderRow, string>();

/** The same for two versions of a rider that differ only in what nobody sees. */
export function riderMark(rider: RiderRow): string {
  let mark = riderMarks.get(rider);
  if (!mark) {
    const { revision, wakeAt, freeMinute, roads, uncountedMeters, ...visible } = rider;
    riderMarks.set(rider, (mark = JSON.stringify(visible)));
  }
  return mark;
}
