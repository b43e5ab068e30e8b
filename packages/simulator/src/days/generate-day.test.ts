import { metersBetween } from "#model";
import { describe, expect, it } from "vitest";
import { GENERATED_CITY, generateDay, SCENARIOS } from "./index.js";

const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
const placedBetween = (day, from, to) =>
  day.orders.filter(({ placedAt }) => placedAt >= from * 60 && placedAt < to * 60).length;

describe("generateDay", () => {
  it("repeats for a seed, and differs between seeds", () => {
    expect(generateDay("small", 3)).toEqual(generateDay("small", 3));
    expect(generateDay("small", 3).orders).not.toEqual(generateDay("small", 4).orders);
  });

  it("brings the same city other orders on another day", () => {
    const [first, second] = [generateDay("small", 3), generateDay("small", 3, 1)];
    expect({ ...second, orders: [] }).toEqual({ ...first, orders: [] });
    expect(second.orders).not.toEqual(first.orders);
  });

  it.each(Object.entries(SCENARIOS))("makes a %s day that can be served", (name, scenario) => {
    const day = generateDay(name, 1);
    const merchants = new Set(day.merchants.map(({ id }) => id));
    expect(new Set(day.merchants.map((merchant) => merchant.name)).size).toBe(scenario.merchants);
    expect(day.orders.length).toBeGreaterThan(5);
    for (const order of day.orders) {
      expect(merchants).toContain(order.merchant);
      expect(metersBetween(GENERATED_CITY.centre, order.to)).toBeLessThan(scenario.radiusMeters + 5);
      expect(order.readyAt).toBeGreaterThan(order.placedAt);
      expect(day.riders.some((r) => r.shiftStart <= order.placedAt && r.shiftEnd > order.readyAt)).toBe(true);
    }
  });

  it("has lunch and dinner peaks, and a surge has its rush", () => {
    const city = generateDay("city", 1);
    const lull = placedBetween(city, 15.5, 16.5);
    expect(placedBetween(city, 12.5, 13.5)).toBeGreaterThan(1.4 * lull);
    expect(placedBetween(city, 19.25, 20.25)).toBeGreaterThan(1.4 * lull);
    const surge = generateDay("surge", 1);
    expect(placedBetween(surge, 19.5, 20)).toBeGreaterThan(2 * placedBetween(surge, 18, 18.5));
  });

  it("has quick and slow kitchens, of which only some quote", () => {
    const { merchants, orders } = generateDay("city", 1);
    const prepTimes = merchants.map(({ id }) =>
      mean(orders.filter((order) => order.merchant === id).map((order) => order.readyAt - order.placedAt)),
    );
    expect(Math.max(...prepTimes)).toBeGreaterThan(2.5 * Math.min(...prepTimes));
    expect(new Set(orders.map((order) => order.quotedReadyAt === undefined)).size).toBe(2);
  });

  it("names the scenarios when asked for another", () => {
    expect(() => generateDay("constructor", 1)).toThrow("Choose from city, small, surge.");
  });
});
