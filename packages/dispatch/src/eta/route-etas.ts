import type { TimedStop } from "#model";
import type { DirectedStop, Leg, OrderState } from "../state.js";
import { steadyEta } from "../tolerance.js";
import type { ZoneView } from "../zone-view.js";
import { etaFrom, type Eta, type EtaBasis, type EtaPhase } from "./errors.js";

/** What an ETA's uncertainty is made of: a least amount, a share of the time still to go, and a share of the kitchen's own. */
const SPREAD = { minutes: 0.5, ofRemaining: 0.12, ofKitchen: 0.35 };

/** The route with an ETA on each drop-off. */
export function addEtas(view: ZoneView, route: TimedStop[], leg: Leg | undefined): DirectedStop[] {
  return route.map((stop) => {
    if (stop.kind === "pickup" || stop.doneAt === Infinity) return stop;
    const order = view.orders.get(stop.order)!;
    const isCommitted = leg?.kind === "pickup" && leg.orders.includes(order.id);
    const phase = order.carriedBy !== undefined ? "carried" : isCommitted ? "committed" : "planned";
    const pickup = route.find((other) => other.order === order.id && other.kind === "pickup");
    const eta = etaOf(view, order, phase, pickup?.doneAt, stop.doneAt);
    const told = order.eta;
    return {
      ...stop,
      eta: told ? steadyEta(eta, told, etaOn(view, order, told.basis), view.state.now) : eta,
    };
  });
}

/** The plan's time, moved by how such plans have turned out: later orders add detours, and kitchens run late. */
export function etaOf(
  view: ZoneView,
  order: OrderState,
  phase: EtaPhase,
  pickupAt: number | undefined,
  plannedAt: number,
): Eta {
  const { now } = view.state;
  const readyBy = (chance: number) => Math.max(now, view.collectableBy(order, chance));
  const kitchenSpread = pickupAt === undefined ? 0 : readyBy(0.9) - readyBy(0.5);
  const foodWait = pickupAt === undefined ? 0 : Math.max(0, pickupAt - readyBy(0.5));
  const scale = Math.hypot(
    SPREAD.minutes,
    SPREAD.ofRemaining * (plannedAt - now),
    SPREAD.ofKitchen * kitchenSpread,
  );
  return etaOn(view, order, { phase, plannedAt, foodWait, scale, kitchenSpread });
}

function etaOn({ state: { now, etaErrors } }: ZoneView, order: OrderState, basis: EtaBasis): Eta {
  return etaFrom(etaErrors, basis, Math.max(now, order.deliverFrom ?? now));
}
