import { randomBytes } from "node:crypto";
import { defaultSettings } from "#dispatch";
import { byId, evaluatePlan, type Problem, type Random, type Route } from "#model";
import { costColumns } from "../../apps/server/src/domain/cost-columns.js";
import { ORDER_DEFAULTS } from "../../apps/server/src/domain/orders/new-order.js";
import { ordersOfProblem } from "../../apps/server/src/domain/stages/plan-view.js";
import { RECORD_FORMAT_VERSION } from "../../apps/server/src/domain/stages/record.js";
import type { Prisma } from "../../apps/server/src/generated/client.js";
import { newId } from "../../apps/server/src/platform/id.js";
import { addMinutes, MINUTE_MS } from "../../apps/server/src/platform/time.js";
import { compressRecord } from "../../apps/server/src/store/stages/record-codec.js";
import { somewhere, type BenchZone } from "./zone.js";

// One made-up day, as the rows that the server would have stored. Its routes have a real day's shape and size, but
// no solver made them: riders take the orders in turn.

export const ORDERS_A_DAY = 10_000;
/** One a minute. */
export const STAGES_A_DAY = 1_000;
export const DATE = "2026-06-30";
export const DAY_START = new Date(`${DATE}T06:00-05:00`);
export const DAY_END = new Date(`${DATE}T23:30-05:00`);

export type DayOrder = ReturnType<typeof makeOrder>;

/** `day` counts from 0, and sets the numbers of the order and its stages. */
export function makeOrder(zone: BenchZone, day: number, place: number, random: Random) {
  const placed = (place * (STAGES_A_DAY - 45)) / ORDERS_A_DAY;
  const after = (minutes: number) => addMinutes(DAY_START, placed + minutes);
  const [prep, wait, ride] = [random.between(6, 22), random.between(0, 3), random.between(8, 20)];
  const door = prep + 1 + ride;
  const forecast = prep + random.normal(0, 2);
  const meters = ride * 250;
  return {
    ...ORDER_DEFAULTS,
    ...somewhere(random),
    id: newId(),
    zoneId: zone.id,
    merchantId: random.pick(zone.merchants).id,
    riderId: zone.riderIds[place % zone.riderIds.length]!,
    number: day * ORDERS_A_DAY + place + 1,
    externalId: `web-${place}`,
    trackingToken: randomBytes(18).toString("base64url"),
    customerName: `Customer ${place}`,
    customerPhone: `+57 300 555 ${String(place).padStart(4, "0")}`,
    address: `Street ${random.below(200)}, number ${random.below(100)}, flat ${random.below(30)}`,
    items: "2 × set lunch, 1 × soup, 2 × juice",
    size: 1,
    kitchenState: "READY",
    kitchenUndo: undefined,
    earlierRides: undefined,
    etaBases: undefined,
    feeRule: undefined,
    payRule: undefined,
    kitchenLoad: random.below(8),
    state: "DELIVERED",
    live: false,
    placedAt: after(0),
    dueAt: after(40),
    refuseAt: after(70),
    firstQuoteAt: after(15),
    quoteAt: after(15),
    quoteRevised: false,
    preparingAt: after(1),
    readyAt: after(prep),
    riderArrivedAt: after(prep - wait),
    pickedUpAt: after(prep + 1),
    deliveredAt: after(door),
    closedAt: after(door),
    forecastAt: after(forecast),
    forecastLowAt: after(forecast - 3),
    forecastHighAt: after(forecast + 3),
    plannedDeliveryAt: after(forecast + ride),
    plannedMeters: meters * 0.9,
    plannedWaitMinutes: wait / 2,
    vehicle: "motorcycle",
    meters,
    riderWaitMinutes: wait,
    ...costColumns({
      distance: meters / 2000,
      waiting: wait / 5,
      overtime: Math.max(0, door - 40),
      delivery: door,
      total: 0,
    }),
    firstStage: day * STAGES_A_DAY + Math.ceil(placed) + 1,
    lastStage: day * STAGES_A_DAY + Math.floor(placed + door) + 1,
  } satisfies Prisma.OrderCreateManyInput;
}

export function eventsOf(order: DayOrder): Prisma.EventCreateManyInput[] {
  const { id: orderId, zoneId, merchantId, riderId } = order;
  const times = {
    ORDER_PLACED: order.placedAt,
    ORDER_PLANNED: order.placedAt,
    ORDER_PREPARING: order.preparingAt,
    ORDER_COMMITTED: order.preparingAt,
    ORDER_RIDER_ARRIVED: order.riderArrivedAt,
    ORDER_READY: order.readyAt,
    ORDER_PICKED_UP: order.pickedUpAt,
    ORDER_DELIVERED: order.deliveredAt,
  };
  const author = { actorRole: "RIDER", actorId: riderId, actorName: "Rider 100" };
  return Object.entries(times).map(([type, at]) => ({
    type: type as keyof typeof times,
    at,
    zoneId,
    orderId,
    merchantId,
    riderId,
    ...author,
  }));
}

export async function makeStage(
  zone: BenchZone,
  orders: DayOrder[],
  day: number,
  minute: number,
  random: Random,
) {
  const number = day * STAGES_A_DAY + minute + 1;
  const startedAt = addMinutes(DAY_START, minute);
  const open = orders.filter(({ firstStage, lastStage }) => firstStage <= number && number <= lastStage);
  const settings = defaultSettings();
  const problem = problemOf(zone, open, startedAt, random);
  const routes = routesOf(open, startedAt);
  const { cost, totals, schedules } = evaluatePlan(problem, { routes });
  const riders = byId(problem.riders);
  const published = schedules.map(({ rider, stops }) => ({
    rider,
    from: riders.get(rider)!.at,
    stops: stops.map(({ leaveAt, load, joinsVisit, ...stop }) => stop),
  }));
  const id = newId();
  const [seed, iterations] = [random.below(2 ** 31), 5_000];
  const request = { algorithm: settings.algorithm, problem, warmStart: routes, seed, budget: { iterations } };
  const stage = {
    id,
    zoneId: zone.id,
    number,
    trigger: minute % 100 === 0 ? "MANUAL" : "PERIOD",
    startedAt,
    committedAt: startedAt,
    algorithm: settings.algorithm,
    seed,
    solveSeconds: random.next(),
    iterations,
    orderCount: open.length,
    newOrderCount: open.filter(({ firstStage }) => firstStage === number).length,
    carriedCount: problem.orders.filter(({ carriedBy }) => carriedBy).length,
    reassignedCount: 0,
    unassignedCount: 0,
    lateCount: totals.late,
    riderCount: problem.riders.length,
    usedRiderCount: routes.length,
    km: totals.km,
    waitMinutes: totals.waitMinutes,
    ...costColumns(cost),
    riderIds: routes.map(({ rider }) => rider),
    merchantIds: problem.merchants.map((merchant) => merchant.id),
  } satisfies Prisma.StageCreateManyInput;
  const record = {
    stageId: id,
    formatVersion: RECORD_FORMAT_VERSION,
    solve: await compressRecord({
      settings,
      request,
      result: { plan: { routes, unassigned: [] }, work: [iterations] },
    }),
    published: await compressRecord({ orders: ordersOfProblem(problem), routes: published, unassigned: [] }),
  } satisfies Prisma.StageRecordCreateManyInput;
  return { stage, record };
}

function problemOf(zone: BenchZone, open: DayOrder[], now: Date, random: Random): Problem {
  const { travel, service, costs } = defaultSettings();
  const minutes = (time: Date) => (time.getTime() - now.getTime()) / MINUTE_MS;
  const cooking = new Set(open.map(({ merchantId }) => merchantId));
  return {
    travel,
    service,
    costs,
    merchants: zone.merchants.filter(({ id }) => cooking.has(id)),
    riders: zone.riderIds.map((id) => ({ id, at: somewhere(random), freeAt: random.next(), capacity: 4 })),
    orders: open.map((order) => ({
      id: order.id,
      merchant: order.merchantId,
      to: { lat: order.lat, lon: order.lon },
      placedAt: minutes(order.placedAt),
      readyAt: minutes(order.readyAt),
      dueAt: minutes(order.dueAt),
      refuseAt: minutes(order.refuseAt),
      carriedBy: order.pickedUpAt <= now ? order.riderId : undefined,
    })),
  };
}

function routesOf(open: DayOrder[], now: Date): Route[] {
  const routes = new Map<string, Route>();
  for (const { id: order, riderId: rider, pickedUpAt } of open) {
    const route = routes.get(rider) ?? { rider, stops: [] };
    if (pickedUpAt > now) route.stops.push({ order, kind: "pickup" });
    route.stops.push({ order, kind: "dropoff" });
    routes.set(rider, route);
  }
  return [...routes.values()];
}
