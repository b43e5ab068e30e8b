import { kitchenOf } from "../../domain/merchants/kitchen.js";
import { inZone, type OrderRow, type ZoneRows } from "../../domain/rows.js";
import { trackingOf } from "../../domain/tracking.js";
import type { Stage } from "../../generated/client.js";
import { requireFound } from "../../platform/errors.js";
import { watch } from "../../platform/notifications/watch.js";
import { toMinutes } from "../../platform/time.js";
import { loadMerchant, loadOrder, loadRiderOwner } from "../../store/loaders.js";
import { mergeUpdates, type BoardUpdate } from "../board/update.js";
import type { Services } from "../context.js";
import { upcomingReader } from "../merchants/kitchen.js";
import { merchantKey, orderKey, riderKey, steadyReadyTimes } from "./change-keys.js";
import { approachTopic, TIME_STEP, ZoneFeed } from "./zone-feed.js";

const MAX_STAGES_PER_EVENT = 100;

/** A view at first, and again whenever one of the topics has come and its change key differs. */
function follow<Value>(
  { clock }: Services,
  feed: ZoneFeed,
  topics: string[],
  view: (rows: ZoneRows, now: Date) => Promise<[Value, string]> | [Value, string],
): AsyncIterableIterator<Value> {
  let sent: string | undefined;
  return watch({ hub: feed }, topics, async () => {
    const [value, key] = await view(feed.rows, clock.now());
    if (key === sent) return undefined;
    sent = key;
    return value;
  });
}

export async function subscribeToRider(services: Services, id: string) {
  const { zoneId } = requireFound(await loadRiderOwner(services, id), "rider", id, "id");
  let readyTimes = new Map<string, number>();
  return follow(services, await ZoneFeed.of(services, zoneId), [id, TIME_STEP], (rows, now) => {
    const rider = requireFound(rows.riders.get(id), "rider", id, "id");
    readyTimes = steadyReadyTimes(rows, rider, readyTimes, now);
    const revisions = rider.route.flatMap((stop) => {
      const order = rows.orders.get(stop.order);
      return order ? [order.revision, rows.merchants.get(order.merchantId)?.revision] : [];
    });
    return [inZone(rider, rows), [riderKey(rows, rider, now), ...revisions, ...readyTimes.values()].join()];
  });
}

export async function subscribeToKitchen(services: Services, id: string) {
  const feed = await ZoneFeed.of(
    services,
    requireFound(await loadMerchant(services, id), "merchant", id).zoneId,
  );
  let upcoming = { version: feed.bookingVersion(id), read: upcomingReader(services, id) };
  return follow(services, feed, [id, TIME_STEP], (rows, now) => {
    const version = feed.bookingVersion(id);
    if (version !== upcoming.version) upcoming = { version, read: upcomingReader(services, id) };
    const kitchen = kitchenOf(rows, id, now);
    const { merchant, orders, untimed, load, drivers } = kitchen;
    // The forecast of food that is not ready moves on with the clock.
    const minute = load > 0 && Math.floor(toMinutes(now));
    const tickets = [...orders, ...untimed].map((order) => `${order.id} ${orderKey(rows, order, now)}`);
    const returns = drivers.map(({ backAt, ...driver }) => [driver, backAt && Math.round(toMinutes(backAt))]);
    const key = [
      merchantKey(merchant.rows, merchant, now),
      version,
      minute,
      JSON.stringify(returns),
      ...tickets,
    ].join();
    return [{ ...kitchen, readUpcoming: upcoming.read }, key];
  });
}

/** An order that is not among the live rows is read from the database: it may be booked, or its customer be erased. */
async function findOrder(services: Services, rows: ZoneRows, id: string): Promise<OrderRow> {
  return rows.orders.get(id) ?? requireFound(await loadOrder(services, id), "order", id, "id");
}

export async function subscribeToOrder(services: Services, id: string) {
  const { zoneId } = requireFound(await loadOrder(services, id), "order", id, "id");
  return follow(services, await ZoneFeed.of(services, zoneId), [id, TIME_STEP], async (rows, now) => {
    const order = await findOrder(services, rows, id);
    return [inZone(order, rows), orderKey(rows, order, now)];
  });
}

export async function subscribeToTrackedOrder(services: Services, { id, zoneId, trackingToken }: OrderRow) {
  const topics = [id, approachTopic(id), TIME_STEP];
  return follow(services, await ZoneFeed.of(services, zoneId), topics, async (rows, now) => {
    const order = await findOrder(services, rows, id);
    // Erasing the customer replaces the token.
    const tracking = order.trackingToken === trackingToken ? trackingOf(rows, order, now) : null;
    return [{ tracking }, JSON.stringify(tracking)];
  });
}

/** The latest stage, or those after a number, and from then on each new one. */
export async function subscribeToStages(services: Services, zoneId: string, after?: number | null) {
  const feed = await ZoneFeed.of(services, zoneId);
  let sent: number | undefined;
  return watch<{ stages: Stage[] }>({ hub: feed }, [zoneId], async () => {
    const { stageCount } = feed.rows.zone;
    if (sent === stageCount) return undefined;
    const from = Math.max(sent ?? after ?? stageCount - 1, stageCount - MAX_STAGES_PER_EVENT);
    const stages = await services.db.stage.findMany({
      where: { zoneId, number: { gt: from, lte: stageCount } },
      orderBy: { number: "asc" },
    });
    sent = stageCount;
    return { stages };
  });
}

export async function readBoard(services: Services, zoneId: string) {
  const { board } = await ZoneFeed.of(services, zoneId);
  await board.figures.refresh();
  return board.whole();
}

/** The whole board, and then what changes. A subscriber that keeps up is given the very updates that the others are. */
export async function subscribeToBoard(services: Services, zoneId: string) {
  const feed = await ZoneFeed.of(services, zoneId);
  await feed.board.figures.refresh();
  let unsent: BoardUpdate | undefined;
  const listen: ZoneFeed["listen"] = (topics, listener) => {
    const stopFollowing = feed.listen(topics, () => undefined);
    const stopUpdates = feed.board.listen((update) => {
      unsent = unsent ? mergeUpdates(unsent, update) : update;
      listener({ everything: false });
    });
    return () => {
      stopUpdates();
      stopFollowing();
    };
  };
  return watch({ hub: { listen } }, ["board"], () => {
    const update = unsent;
    unsent = undefined;
    return update;
  });
}
