import { riderRide, roughMetersFrom, type Merchant } from "#model";
import { firstVisit } from "./directions.js";
import type { Direction, RiderState } from "./state.js";
import { targetArrival } from "./target-arrival.js";
import type { ZoneView } from "./zone-view.js";

export const APPROACH = {
  /** The rider sets off so as to be in place when the food has this chance of being ready. */
  readyChance: 0.25,
  /** A place must be this much nearer to be worth asking a rider to go there. */
  minSavedMinutes: 0.5,
  /** These two are in the unit of the cost weights. */
  minGain: 0.5,
  perDetourMinute: 0.7,
};
const NEIGHBOURS = 6;
/** To wait this close to the merchant is to wait at its door, which is only leaving too early. */
const SAME_DOOR_METERS = 50;

/**
 * A place near a held rider's next pickup from which to wait for the Ready report, if it is time to go there. From
 * close by they can meet the food whenever it comes, and until then they are still free for other work.
 */
export function approachPoint(view: ZoneView, rider: RiderState, { route }: Direction): Merchant | undefined {
  const { now, settings } = view.state;
  const orders = firstVisit(view, route).map((id) => view.orders.get(id)!);
  if (orders.length === 0) return undefined;
  const pickup = view.merchants.get(orders[0]!.merchant)!;
  const minutes = (from: Pick<Merchant, "at">, to: Merchant) =>
    riderRide(view.ride, rider, from.at, to.at).minutes;
  const walk = settings.service.pickupMinutes / 2;
  const lead = minutes(rider, pickup) + walk;
  const mayBeReadyAt = Math.max(...orders.map((order) => view.collectableBy(order, APPROACH.readyChance)));
  if (now + lead + 1 < mayBeReadyAt) return undefined;

  let best: { merchant?: Merchant; cost: number } = {
    cost: targetArrival(view, rider, orders, now + lead, lead).cost - APPROACH.minGain,
  };
  for (const merchant of neighboursOf(view.state.merchants, pickup)) {
    const nearLead = minutes(merchant, pickup) + walk;
    if (nearLead > lead - APPROACH.minSavedMinutes) continue;
    const soonest = now + minutes(rider, merchant) + nearLead;
    const cost =
      targetArrival(view, rider, orders, soonest, nearLead).cost +
      APPROACH.perDetourMinute * (soonest - now - lead);
    if (cost < best.cost) best = { merchant, cost };
  }
  return best.merchant;
}

function neighboursOf(merchants: readonly Merchant[], { at }: Merchant): Merchant[] {
  const metersTo = roughMetersFrom(at);
  const nearest: { merchant: Merchant; meters: number }[] = [];
  for (const merchant of merchants) {
    const meters = metersTo(merchant.at);
    if (meters <= SAME_DOOR_METERS || meters >= (nearest[NEIGHBOURS - 1]?.meters ?? Infinity)) continue;
    nearest.push({ merchant, meters });
    nearest.sort((a, b) => a.meters - b.meters).splice(NEIGHBOURS);
  }
  return nearest.map(({ merchant }) => merchant);
}
