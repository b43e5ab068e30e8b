import type { DispatchSettings } from "#dispatch";
import { byId, Random } from "#model";
import type { DayOrder } from "../day.js";
import { simulate } from "../engine/simulate.js";
import type { Summary } from "../outcome.js";
import { QUARTER_MINUTES, type Demand } from "./demand.js";
import type { ShiftSpan } from "./plan.js";

export interface CheckOptions {
  settings?: Partial<DispatchSettings>;
  seed?: number;
  /** From 0 to 1. */
  onProgress?: (share: number) => void;
}

/** Plays the demand with these shifts. One seed gives the same orders to every rota. `riderHours` is the shifts' whole length. */
export async function checkShifts(
  demand: Demand,
  shifts: ShiftSpan[],
  { settings, seed = 1, onProgress }: CheckOptions = {},
): Promise<Summary> {
  const { history, starts, replayedDays } = demand;
  const orders = replayedDays ? history.orders : drawOrders(demand, new Random(seed));
  const merchants = byId(history.merchants);
  const random = new Random(seed + 1);
  const worked = (replayedDays ?? [0]).flatMap((day) =>
    shifts.map(({ from, to }) => ({ from: day + from, to: day + to })),
  );
  const riders = worked.map(({ from, to }, i) => ({
    ...demand.rider,
    id: `r${i + 1}`,
    at: starts?.[i % starts.length] ?? merchants.get(random.pick(history.orders).merchant)!.at,
    shiftStart: from,
    shiftEnd: to,
  }));
  const { summary } = await simulate(
    { ...history, orders, riders },
    { settings, seed, onProgress: (done) => onProgress?.(done / (orders.length || 1)) },
  );
  return { ...summary, riderHours: hoursOf(worked) };
}

export function hoursOf(shifts: ShiftSpan[]): number {
  return shifts.reduce((sum, { from, to }) => sum + to - from, 0) / 60;
}

/** As many orders as are expected in all, at random times. Each is a past order, moved. */
function drawOrders({ history, expected }: Demand, random: Random): DayOrder[] {
  let total = 0;
  const upTo = expected.map((orders) => (total += orders));
  const ranks = Array.from({ length: Math.round(total) }, () => random.between(0, total)).sort(
    (a, b) => a - b,
  );
  let quarter = 0;
  return ranks.map((rank, i) => {
    while (upTo[quarter]! <= rank) quarter++;
    const past = random.pick(history.orders);
    const placedAt = (quarter + random.next()) * QUARTER_MINUTES;
    const order = { ...past, id: `o${i + 1}`, placedAt, readyAt: past.readyAt + placedAt - past.placedAt };
    for (const time of ["quotedReadyAt", "dueAt", "refuseAt", "deliverFrom"] as const)
      if (past[time] !== undefined) order[time] = past[time] + placedAt - past.placedAt;
    return order;
  });
}
