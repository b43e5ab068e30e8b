import { newId } from "../../../platform/id.js";
import { addMinutes } from "../../../platform/time.js";
import type { TestServer } from "../../../testing/index.js";
import { storePastOrder } from "../../analytics/testing/past-order.js";

/** Stores an imported order for each time, with its door up to 2 km from the merchant. */
export async function storeHistory(t: TestServer, { zoneId, merchantId }, times: Date[], columns = {}) {
  const { lat, lon } = await t.db.merchant.findUniqueOrThrow({ where: { id: merchantId } });
  const place = { zoneId, merchants: [{ id: merchantId }], riders: [{ id: null }] };
  const first = await storePastOrder(t, place, times[0].toISOString(), {
    imported: true,
    lat: lat + 0.01,
    lon,
    ...columns,
  });
  const data = times.slice(1).map((time, index) => {
    const minutes = (+time - +first.placedAt) / 60_000;
    const moved = Object.entries(first).flatMap(([name, value]) =>
      value === null ? [] : [[name, value instanceof Date ? addMinutes(value, minutes) : value]],
    );
    const door = { lat: lat + 0.012 * Math.sin(index), lon: lon + 0.012 * Math.cos(3 * index) };
    return {
      ...Object.fromEntries(moved),
      ...door,
      id: newId(),
      trackingToken: newId(),
      number: first.number + 1 + index,
    };
  });
  await t.db.order.createMany({ data });
  await t.db.zone.update({ where: { id: zoneId }, data: { orderCount: { increment: data.length } } });
}

/** `count` times a day, `everyMinutes` apart, on so many days from `first`. */
export const dailyTimes = (first: string, days: number, count: number, everyMinutes = 0) =>
  Array.from({ length: days * count }, (_, index) =>
    addMinutes(new Date(first), Math.floor(index / count) * 1440 + (index % count) * everyMinutes),
  );
