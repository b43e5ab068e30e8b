import { expect, test } from "vitest";
import { applyUpdate, joinBoard } from "./board-state";
import { filterBoard } from "./filters";
import { at, order, rider, update } from "./testing/updates";

const orders = [
  order(12, { riderId: "r10", state: "PLANNED", address: "Calle Bolívar 1", customerPhone: "0347 555 6789" }),
  order(1, { dueAt: at(-5), merchantId: "m2" }),
  order(120, { riderId: "r2", state: "PICKED_UP", dueAt: at(10) }),
];
const riders = [rider(1, { onDuty: false }), rider(10), rider(2), rider(3)];
const board = joinBoard(applyUpdate(undefined, update({ full: true, orders, riders })));

test.each([
  [{}, [1, 12, 120], ["r2", "r3", "r10", "r1"]],
  [{ show: "no such filter", sort: "due" }, [1, 120, 12], ["r2", "r3", "r10", "r1"]],
  [{ search: "#12" }, [12], ["r10"]],
  [{ search: "12" }, [12, 120], ["r2", "r10"]],
  [{ search: "3475556789" }, [12], ["r10"]],
  [{ search: "+39 (347) 555-67-89" }, [12], ["r10"]],
  [{ search: "5556 789" }, [12], ["r10"]],
  [{ search: "# 1" }, [1], []],
  [{ search: " BOLIVAR " }, [12], ["r10"]],
  [{ search: "rider 3" }, [], ["r3"]],
  [{ show: "late" }, [1], []],
  [{ merchant: "m1", sort: "newest" }, [120, 12], ["r2", "r10"]],
])("the view %j lists orders %j and riders %j", (view, numbers, riderIds) => {
  const kept = filterBoard(board, { search: "", show: "all", merchant: "", sort: "number", ...view });
  expect([kept.orders.map(({ number }) => number), kept.riders.map(({ id }) => id)]).toEqual([
    numbers,
    riderIds,
  ]);
});

test("an order that was booked long ago is listed by its window, after those placed since", () => {
  const orders = [order(1, { placedAt: at(-3000), deliverFrom: at(40) }), order(2)];
  const { orders: listed } = filterBoard(joinBoard(applyUpdate(undefined, update({ full: true, orders }))), {
    search: "",
    show: "all",
    merchant: "",
    sort: "number",
  });
  expect(listed.map(({ number }) => number)).toEqual([2, 1]);
});
