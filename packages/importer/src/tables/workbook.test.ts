import { expect, test } from "vitest";
import { contents, HEADER, ORDERS, read, withColumn } from "../testing/files.js";
import { workbook } from "../testing/workbook.js";

const clean = await contents(ORDERS);
const FIRST_SERIAL = 46165 + (13 * 3600 + 270) / 86400;
const withCell = (column: string, cell: unknown) =>
  ORDERS.with(1, ORDERS[1].with(HEADER.indexOf(column), cell as string));

test.each(
  Object.entries({
    "a sheet of notes": workbook({ Notes: [["Exported on Sunday"]], Orders: ORDERS }),
    "a hidden sheet of orders": workbook({ Old: ORDERS.slice(0, 2), Orders: ORDERS }, { hidden: "Old" }),
    "a chart on its own sheet": workbook({ Chart: [], Orders: ORDERS }, { chart: "Chart" }),
    "a number": workbook({ Orders: withCell("pickup_lat", -12.1211) }),
    "a date cell": workbook({ Orders: withCell("placed_at", { serial: FIRST_SERIAL }) }),
    "a date cell counted from 1904": workbook(
      { Orders: withCell("placed_at", { serial: FIRST_SERIAL - 1462 }) },
      { from1904: true },
    ),
    "a bare serial number counted from 1904": workbook(
      { Orders: withCell("placed_at", FIRST_SERIAL - 1462) },
      { from1904: true },
    ),
    "an id that its format pads with zeros": workbook({ Orders: withCell("order_id", { padded: 41 }) }),
    "a formula": workbook({ Orders: withCell("prep_minutes", { formula: "25/2", result: 12.5 }) }),
    "a merged title": workbook({ Orders: [["May"], [], ...ORDERS] }, { merged: "A1:H2" }),
  }),
)("a workbook with %s gives the same orders", async (_name, file) => {
  expect(await contents(file)).toEqual(clean);
});

test("a cell merged over rows belongs to each", async () => {
  const file = workbook({ Orders: withColumn(ORDERS, "merchant", "Wok", "", "") }, { merged: "B2:B3" });
  expect((await read(file)).records.map(({ merchant }) => merchant)).toEqual(["Wok", "Wok", undefined]);
});

test.each([
  [{ error: "#REF!" }, "#REF!"],
  [{ formula: "25/2" }, "UNCALCULATED FORMULA"],
])("%j is not taken as empty", async (cell, cause) => {
  const { rejected } = await read(workbook({ Orders: withCell("prep_minutes", cell) }));
  expect(rejected).toEqual([{ row: 2, cause: expect.stringContaining(cause) }]);
});

test("of two sheets of orders, one must be named", async () => {
  const file = workbook({ Saturday: ORDERS, Sunday: ORDERS.slice(0, 2) });
  await expect(read(file)).rejects.toMatchObject({ setting: "sheet" });
  expect((await read(file, { sheet: "sunday" })).records).toHaveLength(1);
});
