import type { DispatchSettings } from "#dispatch";
import {
  addDelivery,
  byId,
  CO2_GRAMS_PER_KM,
  costTerms,
  emptyTotals,
  metersBetween,
  type Vehicle,
} from "#model";
import type { DayRider } from "../day.js";
import type { OrderOutcome, Summary, Visit } from "../outcome.js";
import type { World } from "./world.js";

/** About a minute's ride. */
export const NEARBY_METERS = 300;

interface Shift {
  profile: DayRider;
  visits: Visit[];
}

export function summarize(
  world: World,
  { costs }: DispatchSettings,
  orders: OrderOutcome[],
  shifts: Shift[],
): Omit<Summary, "stages" | "forecast" | "eta"> {
  const totals = emptyTotals();
  const kmBy = new Map<Vehicle, number>();
  const measure = shiftTotalsOf(world);
  let heldNearby = 0;
  for (const shift of shifts) {
    const { km, waitMinutes, heldMinutes } = measure(shift);
    heldNearby += heldMinutes;
    totals.km += km;
    totals.waitMinutes += waitMinutes;
    kmBy.set(shift.profile.vehicle, (kmBy.get(shift.profile.vehicle) ?? 0) + km);
  }

  const clickToDoor: number[] = [];
  let foodWait = 0;
  for (const order of orders) {
    if (order.deliveredAt === undefined) continue;
    addDelivery(totals, order, order.deliveredAt, costs.refusal);
    clickToDoor.push(order.deliveredAt - (order.deliverFrom ?? order.placedAt));
    foodWait += order.pickedUpAt! - order.readyAt;
  }
  const perOrder = (sum: number) => sum / (totals.delivered || 1);
  return {
    orders: orders.length,
    delivered: totals.delivered,
    clickToDoor: perOrder(totals.deliveryMinutes),
    clickToDoorP90: clickToDoor.sort((a, b) => a - b)[Math.floor(0.9 * (clickToDoor.length - 1))] ?? 0,
    lateShare: perOrder(totals.late),
    riderWait: perOrder(totals.waitMinutes),
    heldNearby: perOrder(heldNearby),
    foodWait: perOrder(foodWait),
    kmPerOrder: perOrder(totals.km),
    totalKm: totals.km,
    riderHours: dutyMinutes(orders, shifts) / 60,
    cost: costTerms(costs, totals),
    co2: [...kmBy].map(([vehicle, km]) => {
      const gramsPerKm = CO2_GRAMS_PER_KM[vehicle];
      return { vehicle, km, gramsPerKm, kg: (km * gramsPerKm) / 1000 };
    }),
  };
}

function dutyMinutes(orders: OrderOutcome[], shifts: Shift[]): number {
  const opensAt = orders.reduce((first, { placedAt }) => Math.min(first, placedAt), Infinity);
  const closesAt = orders.reduce(
    (last, { deliveredAt, placedAt }) => Math.max(last, deliveredAt ?? placedAt),
    -Infinity,
  );
  return shifts.reduce((sum, { profile, visits }) => {
    const end = Math.max(Math.min(profile.shiftEnd, closesAt), visits.at(-1)?.doneAt ?? -Infinity);
    return sum + Math.max(0, end - Math.max(profile.shiftStart, opensAt));
  }, 0);
}

/** The distance, the waiting and the time held nearby in a shift's visits. */
function shiftTotalsOf(world: World): (shift: Shift) => Record<"km" | "waitMinutes" | "heldMinutes", number> {
  const { day, orders } = world;
  const merchants = byId(day.merchants);
  const walkIn = day.service.pickupMinutes / 2;

  return ({ profile, visits }) => {
    let [meters, waitMinutes, heldMinutes] = [0, 0, 0];
    let freeAt = profile.shiftStart;
    let last: Visit | undefined;
    let at = profile.at;
    for (const visit of visits) {
      const served = (visit.orders ?? []).map((id) => orders.get(id)!);
      const to = visit.kind === "dropoff" ? served[0]!.to : merchants.get(visit.merchant!)!.at;
      const leg = world.ride(profile, at, to, visit.leftAt);
      meters += leg.meters;
      if (visit.kind === "pickup") {
        // A rider who was parked at this door has been waiting ever since there was an order to wait for.
        const parkedAt = last?.kind === "move" && last.merchant === visit.merchant ? last.doneAt : Infinity;
        const orderedAt = Math.min(...served.map((order) => order.placedAt));
        const cameAt = Math.min(visit.leftAt + leg.minutes, Math.max(parkedAt, orderedAt));
        waitMinutes += Math.max(0, visit.doneAt - walkIn - cameAt);
        if (parkedAt === Infinity && metersBetween(at, to) <= NEARBY_METERS)
          heldMinutes += Math.max(0, visit.leftAt - Math.max(freeAt, orderedAt));
      }
      const walkOut = visit.kind === "dropoff" ? world.doorMinutes(served[0]!.id) / 2 : walkIn;
      freeAt = visit.doneAt + (visit.kind === "move" ? 0 : walkOut);
      [at, last] = [to, visit];
    }
    return { km: meters / 1000, waitMinutes, heldMinutes };
  };
}
