import { expect, test } from "vitest";
import { applyUpdate, joinBoard } from "./board-state";
import { at, order, rider, stop, update } from "./testing/updates";

const start = applyUpdate(
  undefined,
  update({ full: true, orders: [order(1), order(2)], riders: [rider(1), rider(2)] }),
);

test("a change touches only what it names", () => {
  const next = applyUpdate(start, update({ orders: [order(3)], removedOrderIds: ["o1"] }));
  expect([...next.orders.keys()]).toEqual(["o2", "o3"]);
  expect(next.riders).toBe(start.riders);
});

test("a full update drops whatever ended while the screen was offline", () => {
  const next = applyUpdate(start, update({ full: true, orders: [order(2)] }));
  expect([[...next.orders.keys()], next.riders.size]).toEqual([["o2"], 0]);
});

test("a position moves its rider, and one for an unknown rider is passed over", () => {
  const position = { at: { lat: 1, lon: 2 }, reportedAt: at(1) };
  const next = applyUpdate(
    start,
    update({
      positions: [
        { riderId: "r1", ...position },
        { riderId: "r9", ...position },
      ],
    }),
  );
  expect([...next.riders.values()]).toEqual([
    rider(1, { at: position.at, positionAt: at(1), estimatedAt: null }),
    rider(2),
  ]);
});

test("an order is late by its ETA and not by its route, and with no rider once its promise has passed", () => {
  const riders = [rider(1, { route: [stop("DROPOFF", 1, [20, 27, 28])] })];
  const { orders } = joinBoard(
    applyUpdate(start, update({ now: at(33), orders: [order(1, { riderId: "r1", eta: at(42) })], riders })),
  );
  expect(orders.get("o1")).toMatchObject({ eta: at(42), lateMinutes: 12 });
  expect(orders.get("o2")).toMatchObject({ eta: null, lateMinutes: 3 });
});
