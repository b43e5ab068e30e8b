import { POLICY } from "./policy.js";
import type { OrderState, RiderState } from "./state.js";
import type { ZoneView } from "./zone-view.js";

/** The chances at which a ready time's distribution is sampled. */
const CHANCES = Array.from({ length: 24 }, (_, i) => (i + 0.5) / 24);

export interface TargetArrival {
  at: number;
  /** The expected cost of the rider's and the food's waiting. */
  cost: number;
}

/**
 * When a held rider, `lead` minutes from the counter, should aim to be there for these orders. Too soon, and the rider
 * waits. Too late, and the food does, though for no more than `lead` if a Ready report releases the rider.
 * So a rider who is close by is held for the report, and one who is far away leaves on the forecast. Where the
 * hold itself could break the promise, they leave sooner.
 */
export function targetArrival(
  view: ZoneView,
  rider: RiderState,
  orders: OrderState[],
  soonest: number,
  lead: number,
): TargetArrival {
  const readyBy = (chance: number) =>
    orders.reduce((latest, order) => Math.max(latest, view.readyBy(order, chance)), -Infinity);
  const latest = readyBy(CHANCES.at(-1)!);
  if (latest <= soonest || latest === readyBy(CHANCES[0]!)) return { at: Math.max(soonest, latest), cost: 0 };

  const { forecast, settings } = view.state;
  const { costs } = settings;
  const isOwnCounter = rider.returnsTo === orders[0]!.merchant;
  const perWaitMinute = costs.perWaitMinute * (isOwnCounter ? POLICY.ownCounterShareOfWaiting : 1);
  // With no weight on delivery time, a rider would never leave on a forecast.
  const perDelayMinute = Math.max(costs.perDeliveryMinute, costs.perWaitMinute / 2) || 1;
  const reported = orders.some(({ readyAt }) => readyAt === undefined)
    ? forecast.reportChance(orders[0]!.merchant)
    : 0;
  const readyTimes = CHANCES.map(readyBy);
  const onTimeBy = Math.min(...orders.map((order) => view.lastOnTimePickup(order)));
  const lateCost = costs.overtime > 0 ? POLICY.missedPromiseMinutes * perDelayMinute : 0;

  let best = { at: soonest, cost: Infinity };
  let tried = -Infinity;
  for (const time of readyTimes) {
    const at = Math.max(time, soonest);
    if (at === tried) continue;
    tried = at;
    let cost = 0;
    for (const readyAt of readyTimes) {
      if (readyAt > at) {
        cost += perWaitMinute * (readyAt - at);
        continue;
      }
      const onReport = Math.max(soonest, Math.min(at, readyAt + lead));
      cost += perDelayMinute * (reported * onReport + (1 - reported) * at - readyAt);
      if (readyAt <= onTimeBy && at > onTimeBy) cost += lateCost * (onReport > onTimeBy ? 1 : 1 - reported);
    }
    if (cost < best.cost) best = { at, cost };
  }
  // A rider held for the report is expected to leave at the median, which moves on for as long as no report comes.
  return { at: Math.max(soonest, Math.min(best.at, readyBy(0.5) + lead)), cost: best.cost / CHANCES.length };
}
