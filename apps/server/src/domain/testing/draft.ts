import { byId } from "#model";
import { addMinutes, toMinutes } from "../../platform/time.js";
import { AUTOMATIC, Draft } from "../draft.js";
import { Learned } from "../learning/learned.js";
import { acceptNewOrder } from "../orders/new-order.js";
import { orderSchema } from "../orders/order-input.js";
import { retimePendingRoutes } from "../routes/directions.js";
import { initialSettings } from "../zones/settings.js";

export const NOON = new Date("2026-03-10T12:00:00Z");
export const minute = (minutes: number) => addMinutes(NOON, minutes);
/** A place this many kilometres north of the merchant. */
export const north = (km: number) => ({ lat: 45 + km / 111.2, lon: 9 });

const ALWAYS_OPEN = { mode: "OPEN", modeEndsAt: null, openingHours: [], closedDates: [] };

/** A zone in memory with the merchant "m", and the riders "a" and "b" on duty at its door. They ride 300 m a minute. */
export function testZone(settings = {}) {
  const defaults = initialSettings();
  const rider = (id, sequence) => ({
    ...{
      id,
      sequence,
      name: `Rider ${id}`,
      vehicle: "ebike",
      capacity: 4,
      tags: [],
      archived: false,
      ...north(0),
    },
    ...{
      onDutyAt: NOON,
      shiftEndsAt: null,
      locatedAt: NOON,
      freeMinute: toMinutes(NOON),
      wakeAt: null,
      revision: 0,
    },
    ...{
      route: [],
      leg: null,
      lockedStops: null,
      roads: null,
      notices: [],
      routeVersion: 0,
      uncountedMeters: 0,
      inferredArrival: null,
      unpaidDutyMinutes: 0,
      ...{ heardAt: null, seenAwayAt: null, breakMinutes: null, breakEndsAt: null },
    },
  });
  let rows = {
    zone: {
      ...{
        id: "z",
        name: "Zone",
        timeZone: "Europe/Rome",
        orderCount: 0,
        stageCount: 0,
        paused: false,
      },
      ...ALWAYS_OPEN,
      area: [
        [44.9, 8.9],
        [44.9, 9.1],
        [45.1, 9.1],
        [45.1, 8.9],
      ].map(([lat, lon]) => ({ lat, lon })),
      settings: { ...defaults, detourFactor: 1, speeds: { ...defaults.speeds, ebike: 300 }, ...settings },
    },
    merchants: byId([
      { id: "m", name: "Noodle Bar", ...north(0), ...ALWAYS_OPEN, closingMinute: null, needs: [] },
    ]),
    riders: byId(["a", "b"].map(rider)),
    positions: new Map(),
    orders: new Map(),
    learned: new Learned(),
  };

  const history = [];

  /** Does what `changeZone` does, with no database, at this many minutes after noon. Returns the draft. */
  function change(
    at: number,
    work: (draft: Draft) => unknown = () => {},
    author = AUTOMATIC,
    hasRequestId = false,
  ) {
    const draft = new Draft(rows, minute(at), author, { history, hasRequestId });
    work(draft);
    retimePendingRoutes(draft);
    history.push(...draft.events);
    return (rows = draft);
  }

  function place(at: number, input = {}, intake = {}) {
    let id;
    change(at, (draft) => {
      id = acceptNewOrder(draft, orderSchema.parse({ merchantId: "m", to: north(1.5), ...input }), intake).id;
    });
    return id;
  }

  return {
    change,
    place,
    history,
    rows: () => rows,
    order: (id) => rows.orders.get(id),
    rider: (id) => rows.riders.get(id),
  };
}
