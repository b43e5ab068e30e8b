import { isDeepStrictEqual } from "node:util";
import type { DirectedStop, Direction, Leg } from "#dispatch";
import { pointKey, type Stop } from "#model";
import { withoutReadonly, type Immutable } from "../../platform/immutable.js";
import { toMinutes } from "../../platform/time.js";
import type { RiderRow } from "../rows.js";

/** A route whose times have all moved by less than this is not stored or sent again. */
export const MIN_TIME_CHANGE_MINUTES = 0.25;
/** A change is minor if only times move, by less than `minutes`. From `riders` on, a stage stores `perStage` of them. */
const MINOR_CHANGE = { minutes: 2, riders: 100, perStage: 25 };

type StoredDirection = Pick<RiderRow, "route" | "leg" | "freeMinute" | "wakeAt">;

export function isSameStop(a: Stop, b: Stop | undefined): boolean {
  return a.order === b?.order && a.kind === b.kind;
}

export function isSameSequence(a: readonly Stop[], b: readonly Stop[]): boolean {
  return a.length === b.length && a.every((stop, index) => isSameStop(stop, b[index]));
}

/** The most that any of the route's times has moved, or ∞ if more than its times have changed. */
export function routeShift(route: readonly DirectedStop[], stored: RiderRow["route"]): number {
  if (!isSameSequence(route, stored)) return Infinity;
  return route.reduce((most, stop, index) => {
    const old = stored[index]!;
    const isSameVisit =
      pointKey(stop.at) === pointKey(old.at) &&
      stop.load === old.load &&
      !stop.overBagMinutes === !old.overBagMinutes;
    const shifts = (["leaveAt", "arriveAt", "doneAt"] as const).map((time) =>
      Math.abs(stop[time] - old[time]),
    );
    return isSameVisit ? Math.max(most, ...shifts) : Infinity;
  }, 0);
}

/** How far the leg's arrival has moved, or ∞ if anything else about it has changed. */
export function legShift(leg: Leg | null, stored: Immutable<Leg> | null): number {
  if (!leg || !stored) return leg === stored ? 0 : Infinity;
  const isSameLeg = isDeepStrictEqual(asStored({ ...leg, arriveAt: stored.arriveAt }), stored);
  return isSameLeg ? Math.abs(leg.arriveAt - stored.arriveAt) : Infinity;
}

/** Without the fields that are undefined, as a JSON column gives it back. */
export const asStored = (leg: Leg) => JSON.parse(JSON.stringify(leg)) as Leg;

/**
 * One lesson about travel moves nearly every route a little, and storing and sending hundreds at once holds up
 * requests. So only the largest minor changes go through. The other riders keep what they have until a later stage.
 */
export function limitMinorChanges(
  directions: Direction[],
  storedOf: (riderId: string) => StoredDirection,
): Direction[] {
  if (directions.length < MINOR_CHANGE.riders) return directions;
  const postponed = new Set(
    directions
      .map((direction) => ({ direction, shift: directionShift(direction, storedOf(direction.rider)) }))
      .filter(({ shift }) => shift < MINOR_CHANGE.minutes)
      .sort((a, b) => b.shift - a.shift)
      .slice(MINOR_CHANGE.perStage)
      .map(({ direction }) => direction),
  );
  return directions.map((direction) => {
    if (!postponed.has(direction)) return direction;
    const { route, leg, freeMinute, wakeAt } = storedOf(direction.rider);
    return withoutReadonly<Direction>({
      rider: direction.rider,
      route,
      leg: leg ?? undefined,
      freeAt: freeMinute,
      wakeAt: toMinutes(wakeAt),
    });
  });
}

function directionShift({ route, leg, freeAt, wakeAt }: Direction, stored: StoredDirection): number {
  const between = (time: number | undefined, old: number | undefined) =>
    time === old ? 0 : time === undefined || old === undefined ? Infinity : Math.abs(time - old);
  return Math.max(
    routeShift(route, stored.route),
    legShift(leg ?? null, stored.leg),
    between(freeAt, stored.freeMinute),
    between(wakeAt, toMinutes(stored.wakeAt)),
    ...route.map(({ eta }, index) => between(eta?.high, stored.route[index]?.eta?.high)),
  );
}
