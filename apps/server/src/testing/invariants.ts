import { expect } from "vitest";
import type { ZoneRows } from "../domain/rows.js";

const STOPS = { PLANNED: ["pickup", "dropoff"], COMMITTED: ["pickup", "dropoff"], PICKED_UP: ["dropoff"] };

/** What must hold of a zone's live rows after every commit. */
export function expectConsistent({ orders, riders }: ZoneRows): void {
  const stops = [...riders.values()].flatMap((rider) => rider.route.map((stop) => ({ ...stop, rider })));
  expect(stops.filter((stop) => !orders.has(stop.order) || !Number.isFinite(stop.doneAt))).toEqual([]);

  for (const order of orders.values()) {
    const about = `order ${order.number}, ${order.state}`;
    const kinds: string[] = STOPS[order.state as keyof typeof STOPS] ?? [];
    const own = stops.filter((stop) => stop.order === order.id).map(({ rider, kind }) => [rider.id, kind]);
    expect(own, about).toEqual(kinds.map((kind) => [order.riderId, kind]));
    if (!kinds.includes("pickup")) continue;
    const { leg, onDutyAt } = riders.get(order.riderId!)!;
    expect(onDutyAt, about).not.toBeNull();
    expect(leg?.kind === "pickup" && leg.orders.includes(order.id), about).toBe(order.state === "COMMITTED");
  }
  for (const rider of riders.values()) {
    expect(Math.max(0, ...rider.route.map((stop) => stop.load)), rider.name).toBeLessThanOrEqual(
      rider.capacity,
    );
  }
}
