import { parse } from "csv-parse/sync";
import { beforeAll, expect, test } from "vitest";
import { readOrders } from "#importer";
import { useServer } from "../../testing/index.js";
import { startShift, type Shift } from "../../testing/shift.js";
import { storePastOrder } from "./testing/past-order.js";

const t = useServer();
const CUSTOMER = {
  customerName: "@SUM(A1)",
  customerPhone: "+57 300 555 0101",
  address: 'Calle 1; "B"',
  items: "-2 soups",
  note: "=1+1",
};

const WEEK = 7 * 1440;

let shift: Shift;

async function exported(client, first?: number) {
  const query = `query ($first: Int, $after: String) {
    ordersCsv(zoneId: "${shift.zoneId}", from: "2026-03-02", to: "2026-03-03", first: $first, after: $after) { text next } }`;
  let [text, after] = ["", null];
  do {
    const { ordersCsv } = await client.ask(query, { first, after });
    [text, after] = [text + ordersCsv.text, ordersCsv.next];
  } while (after);
  return text;
}

beforeAll(async () => {
  shift = await startShift(t, { merchants: ["+Café 面馆", "Pizzeria"] });
  await storePastOrder(t, shift, "2026-03-03T12:00-05:00", { externalId: "second" });
  await storePastOrder(t, shift, "2026-03-03T12:00-05:00", {
    externalId: "third",
    state: "CANCELLED",
    minutes: { pickedUpAt: null, deliveredAt: null },
  });
  await storePastOrder(t, shift, "2026-03-02T00:00-05:00", { externalId: "first", size: 2, ...CUSTOMER });
  await storePastOrder(t, shift, "2026-03-03T13:00-05:00", {
    externalId: "first",
    merchantId: shift.merchants[1].id,
    maxBagMinutes: 15,
    needs: ["car", "pizza bag"],
    minutes: {
      ...{ firstQuoteAt: WEEK - 12, readyAt: WEEK - 10, pickedUpAt: WEEK - 9 },
      ...{ deliverFrom: WEEK, deliveredAt: WEEK + 5, dueAt: WEEK + 30 },
    },
  });
  await storePastOrder(t, shift, "2026-03-04T00:00-05:00", { externalId: "the day after" });
});

test("the importer reads an export back as it was", async () => {
  const { records, rejected } = await readOrders(Buffer.from(await exported(t.admin)));
  const at = (time) => Date.parse(`2026-03-02T${time}-05:00`);
  const { note, ...details } = CUSTOMER;
  expect(rejected).toEqual([]);
  expect(records.map(({ outcome }) => outcome)).toEqual(["delivered", "delivered", "cancelled", "delivered"]);
  expect(records[0]).toMatchObject({
    ...{
      externalId: "first",
      merchant: "+Café 面馆",
      to: { lat: 4.651234, lon: -74.061234 },
      size: 2,
      notes: note,
      ...details,
    },
    ...{
      placedAt: at("00:00"),
      readyAt: at("00:10"),
      dueAt: at("00:30"),
      deliveredAt: at("00:25"),
      quotedPrepMinutes: 8,
    },
  });
});

test("a booked order is read back with its window and its limits", async () => {
  const { records } = await readOrders(Buffer.from(await exported(t.admin)));
  const at = (time) => Date.parse(`2026-03-10T${time}-05:00`);
  expect(records.at(-1)).toMatchObject({
    ...{ readyAt: at("12:50"), deliverFrom: at("13:00"), deliveredAt: at("13:05"), dueAt: at("13:30") },
    ...{ maxBagMinutes: 15, needs: ["car", "pizza bag"] },
  });
});

test("no cell is a formula", async () => {
  const cells = parse(await exported(t.admin), { bom: true }).flat();
  expect(cells).toContain("'=1+1");
  expect(cells.filter((cell) => /^[=+\-@]/.test(cell) && Number.isNaN(Number(cell)))).toEqual([]);
});

test("parts join into the same file, even between orders placed at one moment", async () => {
  expect(await exported(t.admin, 1)).toBe(await exported(t.admin));
});

test("an analyst's export has no customer's details", async () => {
  const text = await exported(await t.as("ANALYST", { zoneIds: [shift.zoneId] }));
  expect(text).toContain("Pizzeria");
  expect(text).not.toMatch(/SUM|555 0101|Calle|soups|=1\+1/);
});
