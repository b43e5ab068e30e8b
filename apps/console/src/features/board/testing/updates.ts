import type { BoardOrder, BoardRider, BoardUpdate } from "../subscription";

/** Minutes after noon, as the server writes a time. */
export const at = (minutes: number) => new Date(Date.UTC(2026, 2, 10, 12) + minutes * 60_000).toISOString();

export const order = (number: number, fields = {}) =>
  ({
    id: `o${number}`,
    number,
    merchantId: "m1",
    riderId: null,
    state: "OPEN",
    placedAt: at(-10),
    dueAt: at(30),
    eta: null,
    ...fields,
  }) as BoardOrder;

export const rider = (number: number, fields = {}) =>
  ({
    id: `r${number}`,
    name: `Rider ${number}`,
    onDuty: true,
    route: [],
    ...fields,
  }) as unknown as BoardRider;

export function stop(kind: string, number: number, [leave, arrive, done]: number[], fields = {}) {
  const times = { leaveAt: at(leave), arriveAt: at(arrive), doneAt: at(done) };
  return {
    kind,
    orderId: `o${number}`,
    joinsVisit: false,
    ...times,
    ...fields,
  } as BoardRider["route"][number];
}

export const update = (fields: Partial<BoardUpdate>) =>
  ({
    full: false,
    now: at(0),
    figures: null,
    orders: [],
    riders: [],
    merchants: [],
    alerts: [],
    positions: [],
    removedOrderIds: [],
    removedRiderIds: [],
    removedMerchantIds: [],
    removedAlertIds: [],
    ...fields,
  }) as BoardUpdate;
