import { readColumns } from "#importer";
import type { Day, DayMerchant, DayOrder, DayRider } from "../day.js";
import { readDayFile, withUniqueIds } from "./day-file.js";

export const GRUBHUB_FILES = ["instance_parameters.txt", "restaurants.txt", "couriers.txt", "orders.txt"];

/** Grubhub's bags have no limit. This one is never reached, and unlike Infinity it survives JSON. */
const ANY_LOAD = 10_000;

type Parameters = Awaited<ReturnType<typeof readParameters>>;

export async function readGrubhubDay(dir: string): Promise<Omit<Day, "name">> {
  const parameters = await readDayFile(dir, "instance_parameters.txt", readParameters);
  const merchants = await readDayFile(dir, "restaurants.txt", readMerchants);
  return {
    travel: { metersPerMinute: parameters.metersPerMinute, wholeMinutes: true },
    service: parameters.service,
    merchants,
    riders: await readDayFile(dir, "couriers.txt", readRiders),
    orders: await readDayFile(dir, "orders.txt", (bytes) => readOrders(bytes, merchants, parameters)),
  };
}

async function readParameters(bytes: Uint8Array) {
  const [row] = await readColumns(bytes, {
    meters_per_minute: "number",
    "pickup service minutes": "number",
    "dropoff service minutes": "number",
    "target click-to-door": "number",
    "maximum click-to-door": "number",
  });
  if (!row) throw new Error("There is no row of values under the header.");
  const service = {
    pickupMinutes: row["pickup service minutes"],
    dropoffMinutes: row["dropoff service minutes"],
  };
  const { "target click-to-door": target, "maximum click-to-door": maximum } = row;
  if (row.meters_per_minute <= 0) throw new Error("meters_per_minute must be above 0.");
  if (Math.min(...Object.values(service)) < 0) throw new Error("Service minutes cannot be negative.");
  if (maximum < target) throw new Error("The maximum click-to-door is less than the target.");
  return { metersPerMinute: row.meters_per_minute, service, target, maximum };
}

async function readMerchants(bytes: Uint8Array): Promise<DayMerchant[]> {
  const rows = await readColumns(bytes, { restaurant: "text", x: "number", y: "number" });
  return withUniqueIds(
    "restaurant",
    rows.map(({ restaurant, x, y }) => ({ id: restaurant, at: { x, y } })),
  );
}

async function readRiders(bytes: Uint8Array): Promise<DayRider[]> {
  const rows = await readColumns(bytes, {
    courier: "text",
    x: "number",
    y: "number",
    on_time: "number",
    off_time: "number",
  });
  const riders = rows.map(({ courier: id, x, y, on_time: shiftStart, off_time: shiftEnd }): DayRider => {
    if (shiftEnd < shiftStart) throw new Error(`The shift of "${id}" ends before it starts.`);
    // The files name no vehicle. It matters only to the CO2 estimate.
    return { id, at: { x, y }, vehicle: "car", capacity: ANY_LOAD, shiftStart, shiftEnd };
  });
  return withUniqueIds("courier", riders);
}

async function readOrders(bytes: Uint8Array, merchants: DayMerchant[], day: Parameters): Promise<DayOrder[]> {
  const known = new Set(merchants.map((merchant) => merchant.id));
  const rows = await readColumns(bytes, {
    order: "text",
    x: "number",
    y: "number",
    placement_time: "number",
    restaurant: "text",
    ready_time: "number",
  });
  if (rows.length === 0) throw new Error("There are no orders.");
  const orders = rows.map(
    ({ order: id, x, y, placement_time: placedAt, restaurant, ready_time: readyAt }) => {
      if (!known.has(restaurant)) {
        throw new Error(
          `The order "${id}" names the restaurant "${restaurant}", which is not in restaurants.txt.`,
        );
      }
      if (readyAt < placedAt) throw new Error(`The order "${id}" is ready before it is placed.`);
      const promise = { dueAt: placedAt + day.target, refuseAt: placedAt + day.maximum };
      return { id, merchant: restaurant, to: { x, y }, placedAt, readyAt, ...promise };
    },
  );
  return withUniqueIds("order", orders);
}
