import { stageSeed } from "#dispatch";
import { costTerms } from "#model";
import { AUTOMATIC, Draft } from "../../domain/draft.js";
import { etasOf, lateMinutes } from "../../domain/orders/eta.js";
import { orderIdsSchema } from "../../domain/orders/order-input.js";
import { directOneRider, retimePendingRoutes } from "../../domain/routes/directions.js";
import {
  assign,
  assignAll,
  handOver,
  setSequence,
  type Assignment,
  type RouteEdit,
} from "../../domain/routes/edits.js";
import { routeTotals } from "../../domain/routes/totals.js";
import type { ZoneRows } from "../../domain/rows.js";
import { publishDispatch } from "../../domain/stages/publish.js";
import { serializableState } from "../../domain/zones/zone-state.js";
import { ApiError, parseInput, requireFound } from "../../platform/errors.js";
import { loadOrder, loadRiderOwner } from "../../store/loaders.js";
import { readZone } from "../../store/zones/read-zone.js";
import type { Services } from "../context.js";
import { ROAD_WAIT_MS } from "../roads/roads.js";
import { roadsForEdit } from "../roads/route-roads.js";

/** A handover pins nothing, so its preview goes on through the stage that it asks for. */
export async function previewAssignment(services: Services, args: Assignment) {
  const isCarried = (await loadOrder(services, args.orderId))?.state === "PICKED_UP";
  const edit = (draft: Draft) => (isCarried ? handOver : assign)(draft, args);
  return preview(services, args.riderId, [args.orderId], edit, { withStage: isCarried });
}

export function previewAssignments(services: Services, given: string[], riderId: string) {
  const orderIds = parseInput(orderIdsSchema, given, "orderIds");
  return preview(services, riderId, orderIds, (draft) => assignAll(draft, orderIds, riderId));
}

export function previewRoute(services: Services, args: RouteEdit) {
  return preview(
    services,
    args.riderId,
    args.stops.map((stop) => stop.orderId),
    (draft) => setSequence(draft, args),
  );
}

/** Makes the same edit as the mutation, on a draft that is thrown away. */
async function preview(
  services: Services,
  riderId: string,
  orders: string[],
  edit: (draft: Draft) => void,
  { withStage = false } = {},
) {
  const { zoneId } = requireFound(await loadRiderOwner(services, riderId), "rider", riderId);
  const addRoads = await roadsForEdit(services, riderId, orders);
  const rows = await readZone(services, zoneId, withStage ? "live" : { riders: [riderId], orders });
  const now = services.clock.now();
  const named = [riderId, ...orders.flatMap((id) => rows.orders.get(id)?.riderId ?? [])];
  // Both sides are timed afresh, so that the mere passing of time is not put down to the edit.
  const timed = (riders: string[], change?: typeof edit) => {
    const draft = new Draft(rows, now, AUTOMATIC);
    addRoads(draft);
    change?.(draft);
    for (const id of riders) draft.redirect(draft.rider(id));
    retimePendingRoutes(draft);
    return draft;
  };

  try {
    const after = timed(named, edit);
    if (withStage && after.zone.stageRequest) await applyNextStage(services, after);
    const riders = tradingWith(named, rows, after);
    const before = timed(riders);
    const [costBefore, costAfter] = [costOf(before, riders), costOf(after, riders)];
    return {
      problem: null,
      costBefore,
      costAfter,
      costChange: costAfter.total - costBefore.total,
      orders: effectsOn(rows, before, after, riders),
    };
  } catch (error) {
    if (!(error instanceof ApiError) || error.code === "NOT_FOUND") throw error;
    const cost = costOf(timed(named), named);
    return { problem: error.message, costBefore: cost, costAfter: cost, costChange: 0, orders: [] };
  }
}

/** Plans a draft of the whole zone as its next stage would, with that stage's seed. */
async function applyNextStage({ roads, planning }: Services, draft: Draft): Promise<void> {
  const { zone, now } = draft;
  const waitMs = ROAD_WAIT_MS.person;
  const searched = await roads.travel(draft, now, { waitMs });
  const seed = stageSeed(zone.seed, zone.stageCount + 1);
  const plan = await planning.trialPlan(serializableState(draft, now, searched.travel), seed);
  const { travel } = await roads.travel(draft, now, { waitMs, routes: plan.routes });
  const dispatch = await planning.trialDispatch(serializableState(draft, now, travel), plan);
  publishDispatch(draft, dispatch, travel);
}

/** These riders, and all with whom they trade an order, directly or not. */
function tradingWith(named: string[], before: ZoneRows, after: Draft): string[] {
  const trades = [...before.orders.values()]
    .map(({ id, riderId }) => [riderId, after.order(id).riderId])
    .filter(([from, to]) => from !== to);
  const riders = new Set(named);
  // A Set's iterator also visits what is added to it meanwhile.
  for (const rider of riders) {
    for (const other of trades.filter((trade) => trade.includes(rider)).flat()) if (other) riders.add(other);
  }
  return [...riders];
}

/** By the routes' exact times, since the stored ones may be out by more than an edit changes. */
function costOf(draft: Draft, riders: string[]) {
  const totals = routeTotals(
    draft,
    [...new Set(riders)].map((id) => directOneRider(draft, draft.rider(id))),
  );
  return costTerms(draft.zone.settings.costs, totals);
}

function effectsOn(rows: ZoneRows, before: Draft, after: Draft, riders: string[]) {
  const etaAndLateness = (draft: Draft, id: string) => {
    const order = draft.order(id);
    const rider = draft.riders.get(order.riderId ?? "");
    return { eta: etasOf(order, rider).eta, late: lateMinutes(order, rider, draft.now) };
  };
  const isConcerned = (id: string) =>
    [rows, after].some(({ orders }) => riders.includes(orders.get(id)!.riderId ?? ""));
  return [...rows.orders.values()]
    .filter((order) => !order.closedAt && isConcerned(order.id))
    .sort((a, b) => a.number - b.number)
    .map((order) => {
      const [was, is] = [etaAndLateness(before, order.id), etaAndLateness(after, order.id)];
      return {
        order,
        etaBefore: was.eta,
        etaAfter: is.eta,
        lateMinutesBefore: was.late,
        lateMinutesAfter: is.late,
      };
    });
}
