import pLimit from "p-limit";
import type { Random } from "#model";
import type { Client } from "./client.js";
import { MUTATIONS, type Stop } from "./documents.js";
import type { Receiver } from "./receiver.js";
import { mean } from "../shared/table.js";

type Point = Stop["at"];

export interface ZoneSize {
  orders: number;
  riders: number;
  kitchens: number;
  boards: number;
  ordersPerSecond: number;
}

/** A merchant or a rider, with the key that is confined to them. */
export interface Member {
  id: string;
  key: string;
  at: Point;
  /** On a map, the doors that a merchant delivers to. */
  doors?: Point[];
}

export interface LoadZone {
  zoneId: string;
  size: ZoneSize;
  random: Random;
  orderingKey: string;
  dispatcherKeys: string[];
  kitchens: Member[];
  riders: Member[];
}

/** The zone is a square on the equator, about 9 km across. A customer is within about 2 km each way of the kitchen. */
const HALF_SIDE_DEGREES = 0.04;
const TRIP_DEGREES = 0.018;
const CENTER = { lat: 0, lon: 30 };

const CREATE_ZONE = "mutation ($input: CreateZoneInput!) { createZone(input: $input) { id } }";
const CREATE_MERCHANT = "mutation ($input: CreateMerchantInput!) { createMerchant(input: $input) { id } }";
const CREATE_RIDER = "mutation ($input: CreateRiderInput!) { createRider(input: $input) { id } }";
const CREATE_KEY = "mutation ($input: AccessInput!) { createApiKey(input: $input) { secret } }";
const GO_ON_DUTY = "mutation ($id: ID!) { setOnDuty(riderId: $id, onDuty: true) { id } }";
const SET_MONEY = `mutation ($zoneId: ID!) {
  setMoneyRules(zoneId: $zoneId, input: {
    currency: "EUR"
    feeRule: { base: 350, bands: [] }
    payRule: { perDelivery: 250, perKm: 40, perWaitMinute: 10, perHour: 600 }
  }) { id }
}`;
const CREATE_WEBHOOK = "mutation ($input: CreateWebhookInput!) { createWebhook(input: $input) { secret } }";
const SUBSCRIBE_TO_PUSH = "mutation ($input: PushSubscriptionInput!) { subscribeToPush(input: $input) }";
const SET_PAUSED =
  "mutation ($zoneId: ID!, $paused: Boolean!) { setDispatchPaused(zoneId: $zoneId, paused: $paused) { id } }";

export function near({ lat, lon }: Point, degrees: number, random: Random): Point {
  return { lat: lat + random.between(-degrees, degrees), lon: lon + random.between(-degrees, degrees) };
}

export function newOrder(kitchen: Member, random: Random) {
  const number = 1 + random.below(999);
  return {
    merchantId: kitchen.id,
    to: kitchen.doors ? random.pick(kitchen.doors) : near(kitchen.at, TRIP_DEGREES, random),
    customerName: `Customer ${number}`,
    address: `${number} Market Street`,
    items: "2 × dal, 1 × rice, 3 × roti",
    cashToCollect: number % 3 === 0 ? 2_400 : null,
    tip: number % 4 === 0 ? 200 : null,
  };
}

/** Makes a zone with the default settings, money rules, its people and its open orders. It stays paused until `resume`. With `doors`, it lies on their map. */
export async function createLoadZone(
  client: Client,
  adminKey: string,
  name: string,
  size: ZoneSize,
  random: Random,
  doors?: Point[],
): Promise<LoadZone> {
  const limit = pLimit(4);
  const times = <Made>(length: number, make: (number: number) => Promise<Made>) =>
    Promise.all(Array.from({ length }, (_, index) => limit(make, index + 1)));
  const create = async (query: string, input: object) => (await client.send(adminKey, query, { input })).id;
  const createKey = async (input: object) =>
    (await client.send<{ secret: string }>(adminKey, CREATE_KEY, { input })).secret;
  const center = doors
    ? { lat: mean(doors.map(({ lat }) => lat)), lon: mean(doors.map(({ lon }) => lon)) }
    : CENTER;
  const doorsNear = (at: Point, degrees: number) =>
    doors?.filter(({ lat, lon }) => Math.max(Math.abs(lat - at.lat), Math.abs(lon - at.lon)) < degrees);
  const innerDegrees = HALF_SIDE_DEGREES - TRIP_DEGREES - 0.001;
  const innerDoors = doorsNear(center, innerDegrees);
  const somewhere = () => (innerDoors ? random.pick(innerDoors) : near(center, innerDegrees, random));

  const corner = (north: number, east: number) => ({
    lat: center.lat + north * HALF_SIDE_DEGREES,
    lon: center.lon + east * HALF_SIDE_DEGREES,
  });
  const area = [corner(-1, -1), corner(-1, 1), corner(1, 1), corner(1, -1)];
  const zoneId = await create(CREATE_ZONE, { name, area, timeZone: "UTC" });
  await client.send(adminKey, SET_PAUSED, { zoneId, paused: true });
  await client.send(adminKey, SET_MONEY, { zoneId });

  const kitchens = await times(size.kitchens, async (number) => {
    const [name, at] = [`Kitchen ${number}`, somewhere()];
    const id = await create(CREATE_MERCHANT, { zoneId, name, at });
    return {
      id,
      at,
      doors: doorsNear(at, TRIP_DEGREES),
      key: await createKey({ name, role: "MERCHANT", merchantId: id }),
    };
  });
  const riders = await times(size.riders, async (number) => {
    const [name, at] = [`Rider ${number}`, somewhere()];
    const id = await create(CREATE_RIDER, { zoneId, name, at });
    await client.send(adminKey, GO_ON_DUTY, { id });
    return { id, at, key: await createKey({ name, role: "RIDER", riderId: id }) };
  });
  const dispatcherKeys = await times(size.boards, (number) =>
    createKey({ name: `Dispatcher ${number}`, role: "DISPATCHER", zoneIds: [zoneId] }),
  );
  const orderingKey = await createKey({ name: "Ordering", role: "ORDERING", zoneIds: [zoneId] });
  await times(size.orders, () => create(MUTATIONS.placeOrder, newOrder(random.pick(kitchens), random)));
  return { zoneId, size, random, orderingKey, dispatcherKeys, kitchens, riders };
}

/** Gives the zone a webhook for every event, and subscribes everyone in it to pushes. */
export async function connectReceiver(client: Client, adminKey: string, zone: LoadZone, receiver: Receiver) {
  await client.send(adminKey, CREATE_WEBHOOK, { input: { zoneId: zone.zoneId, url: receiver.webhookUrl } });
  const keys = [...zone.dispatcherKeys, ...[...zone.kitchens, ...zone.riders].map(({ key }) => key)];
  await pLimit(4).map(keys, (key) =>
    client.send(key, SUBSCRIBE_TO_PUSH, { input: receiver.newPushSubscription() }),
  );
}

export async function pause(client: Client, adminKey: string, { zoneId }: LoadZone): Promise<void> {
  await client.send(adminKey, SET_PAUSED, { zoneId, paused: true });
}

export async function resume(client: Client, adminKey: string, { zoneId }: LoadZone): Promise<void> {
  await client.send(adminKey, SET_PAUSED, { zoneId, paused: false });
}
