import type { OrderState } from "./state.js";
import type { ZoneView } from "./zone-view.js";

/** The chances at which a ready time's distribution is sampled. */
const CHANCES = Array.from({ length: 24 }, (_, i) => (i + 0.5) / 24);

/**
 * When a held rider, `lead` minutes from the counter, should aim to be there for these orders. Too soon, and the rider
 * waits. Too late, and the food does, though for no more than `lead` if a Ready report releases the rider.
 * So a rider who is close by is held for the report, and one who is far away leaves on the forecast.
 */
export function targetArrivalTime(
  view: ZoneView,
  orders: OrderState[],
  soonest: number,
  lead: number,
): number {
  const readyBy = (chance: number) => Math.max(...orders.map((order) => view.readyBy(order, chance)));
  const latest = readyBy(CHANCES.at(-1)!);
  if (latest <= soonest || latest === readyBy(CHANCES[0]!)) return Math.max(soonest, latest);

  const { forecast, settings } = view.state;
  const { perWaitMinute, perDeliveryMinute } = settings.costs;
  // With no weight on delivery time, a rider would never leave on a forecast.
  const perDelayMinute = Math.max(perDeliveryMinute, perWaitMinute / 2) || 1;
  const reported = forecast.reportChance(orders[0]!.merchant);
  const readyTimes = CHANCES.map(readyBy);

  let best = { at: soonest, cost: Infinity };
  for (const at of new Set(readyTimes.map((time) => Math.max(time, soonest)))) {
    let cost = 0;
    for (const readyAt of readyTimes) {
      const onReport = Math.max(soonest, Math.min(at, readyAt + lead));
      cost +=
        readyAt > at
          ? perWaitMinute * (readyAt - at)
          : perDelayMinute * (reported * onReport + (1 - reported) * at - readyAt);
    }
    if (cost < best.cost) best = { at, cost };
  }
  // A rider held for the report is expected to leave at the median, which moves on for as long as no report comes.
  return Math.max(soonest, Math.min(best.at, readyBy(0.5) + lead));
}
