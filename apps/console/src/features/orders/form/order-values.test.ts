import { expect, test } from "vitest";
import { moneyFormat } from "@/lib/money";
import { BLANK_ORDER, changedInput, movedWindowEnd, toInput, valuesOf } from "./order-values";

const ZONE = "Europe/Berlin";
const MONEY = moneyFormat({ currency: "EUR", currencyDigits: 2 });

test("a window is read on the zone's clock, across midnight and a clock change", () => {
  const input = toInput(
    { ...BLANK_ORDER, deliverFrom: "2030-03-30T23:45", dueAt: "2030-03-31T03:15" },
    ZONE,
    MONEY,
    0,
  );
  expect(input).toMatchObject({ deliverFrom: "2030-03-30T22:45:00.000Z", dueAt: "2030-03-31T01:15:00.000Z" });
});

test("a window that is moved keeps its length", () => {
  const saved = { ...BLANK_ORDER, deliverFrom: "2030-01-01T12:00", dueAt: "2030-01-01T12:45" };
  expect([movedWindowEnd(saved, "2030-01-02T23:30"), movedWindowEnd(saved, "")]).toEqual([
    "2030-01-03T00:15",
    saved.dueAt,
  ]);
});

test("an edit sends only what changed, and leaves a time in the repeated hour alone", () => {
  const order = {
    size: 1,
    note: "Ring",
    needs: ["car"],
    to: { lat: 1, lon: 2 },
    dueAt: "2030-10-27T01:30:20Z",
  };
  const saved = valuesOf(order, ZONE, MONEY);
  expect(
    changedInput(saved, { ...saved, note: " ", needs: "Car, ", address: "4 Mill Lane" }, ZONE, MONEY),
  ).toEqual({
    note: null,
    address: "4 Mill Lane",
  });
});
