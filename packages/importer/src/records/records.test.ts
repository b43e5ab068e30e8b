import { describe, expect, test } from "vitest";
import { readMerchants, readRiders } from "../index.js";
import { iso, ORDERS, read, withColumn, without } from "../testing/files.js";

const ONE = ORDERS.slice(0, 2);
const NO_PLACES = without(ONE, "pickup_lat", "pickup_lon", "dropoff_lat", "dropoff_lon");
const paired = (pickup: string, dropoff = pickup) =>
  withColumn(withColumn(NO_PLACES, "Pickup", pickup), "Customer location", dropoff);

describe("places", () => {
  test.each([
    "-12.125, -77.025",
    "(-77.025 -12.125)",
    "-12,125; -77,025",
    "POINT(-77.025 -12.125)",
    '{"lng": -77.025, "lat": -12.125}',
    "12°7'30\"S 77°1'30\"W",
    "https://maps.example/?q=-12.125,-77.025",
    "https://maps.example/place/Wok/@-12.1,-77.0,17z/data=!8m2!3d-12.125!4d-77.025",
  ])("%s", async (text) => {
    const { from } = (await read(paired(text))).records[0];
    expect([from.lat, from.lon]).toEqual([expect.closeTo(-12.125, 9), expect.closeTo(-77.025, 9)]);
  });

  test("a pair that reads both ways needs the option, or a zone", async () => {
    const file = paired("9.19, 45.46");
    const milan = { lat: 45.46, lon: 9.19 };
    await expect(read(file)).rejects.toMatchObject({ setting: "coordinateOrder" });
    expect((await read(file, { coordinateOrder: "lon-lat" })).records[0].from).toEqual(milan);
    expect((await read(file, { near: { lat: 45.5, lon: 9.2 } })).records[0].from).toEqual(milan);
  });

  test("an order far from the rest is read, with a warning", async () => {
    const { records, warnings } = await read(
      withColumn(withColumn(ORDERS, "pickup_lat", "-2.12"), "dropoff_lat", "-2.13"),
    );
    expect(records).toHaveLength(3);
    expect(warnings[0].message).toMatch(/Row 2: about 1,100 km from the rest/);
  });

  test("a known merchant's name stands in for its place", async () => {
    const merchants = [{ name: "WOK & ROLL", at: { lat: -12.1, lon: -77.03 } }];
    const { records, rejected } = await read(without(ORDERS, "pickup_lat", "pickup_lon"), { merchants });
    expect(records).toMatchObject([{ externalId: "0042", from: merchants[0].at }]);
    expect(rejected[0].cause).toContain("Cevichería Ñaña");
  });
});

describe("orders", () => {
  test.each([
    [{ pickup_lat: "0", pickup_lon: "0" }, /0, 0/],
    [{ dropoff_lat: "-77.0221", dropoff_lon: "-12.1302" }, /swapped/],
    [{ dropoff_lat: "12.1302" }, /km from the pickup/],
    [{ dropoff_lon: "-770.221" }, /out of range/],
    [{ dropoff_lon: "" }, /dropoff_lon is empty/],
    [{ prep_minutes: "-5" }, /between 0 and 12 hours/],
    [{ due_at: "2026-05-23 12:00" }, /before the order/],
    [{ size: "1.5" }, /whole number/],
    [{ order_id: "1.23457E+15" }, /shortened/],
  ])("%j rejects its row alone", async (cells, cause) => {
    const file = Object.entries(cells).reduce((table, [name, text]) => withColumn(table, name, text), ORDERS);
    const { records, rejected } = await read(file);
    expect(rejected).toEqual([{ row: 2, cause: expect.stringMatching(cause) }]);
    expect(records).toHaveLength(2);
  });

  test("with no id, each gets one that does not depend on the rows' order, and twins stay two", async () => {
    const [header, ...rows] = without([...ORDERS, ORDERS[1]], "order_id");
    const ids = async (some) =>
      (await read([header, ...some])).records.map(({ externalId }) => externalId).sort();
    expect(new Set(await ids(rows)).size).toBe(4);
    expect(await ids(rows.toReversed())).toEqual(await ids(rows));
  });

  test("a line for each item makes one order", async () => {
    const file = withColumn([...ONE, ONE[1], ["0041", ...Array(7).fill("")]], "Item", "Rice", "Soup", "Tea");
    expect(await read(file)).toMatchObject({
      records: [{ items: "Rice\nSoup\nTea" }],
      rejected: [],
      warnings: [{ message: expect.stringContaining("Rows 3 and 4") }],
    });
  });

  test("a status that is not understood is remarked on", async () => {
    const { warnings } = await read(withColumn(ORDERS, "Status", "Invoiced", "Voided", "ASSIGNED"));
    expect(warnings).toEqual([{ message: expect.stringContaining('Row 2: Status is "Invoiced"') }]);
  });

  test.each([
    ["on-the-way", "Out for delivery", "picked_up", "En camino"],
    ["on-the-way", "IN_TRANSIT", "On the way", "配送中"],
    ["on-the-way", "In Zustellung", "En entrega", "Em entrega"],
    ["on-the-way", "With driver", "Being delivered", "Order picked up"],
    ["waiting", "Not delivered yet", "On hold", "In Bearbeitung"],
    ["waiting", "Pending", "In progress", "Ready for pickup"],
    ["waiting", "Payment pending", "committed", "En preparación"],
    [undefined, "Invoiced", "In Rechnung", ""],
  ])("a status says how far an open order has come: %s", async (expected, ...statuses) => {
    const { records } = await read(withColumn(ORDERS, "Status", ...statuses));
    expect(records.map(({ progress }) => progress)).toEqual([expected, expected, expected]);
  });

  test("a status gives the outcome", async () => {
    const { records } = await read(
      withColumn(ORDERS, "Status", "Completed", "CANCELED_BY_USER", "preparing"),
    );
    expect(records.map(({ outcome }) => outcome)).toEqual(["delivered", "cancelled", undefined]);
  });
});

test("merchants", async () => {
  const { records, rejected } = await readMerchants(
    Buffer.from("Store;Lat;Lng;Tel\nWok;-12,11;-77,03;015550100\n;-12,1;-77,0;"),
  );
  expect(records).toMatchObject([{ name: "Wok", at: { lat: -12.11, lon: -77.03 }, phone: "015550100" }]);
  expect(rejected).toEqual([{ row: 3, cause: "Store is empty" }]);
});

test("riders have a row for each shift, which may pass midnight", async () => {
  const text =
    "Courier,Vehicle type,From,To\nRider 1,E-Bike,11:00,15:00\nRider 1,e-bike,6 pm,1 am\nRider 2,horse,11:00,15:00";
  const { records, rejected } = await readRiders(Buffer.from(text), { date: "2026-05-23", timezone: "UTC" });
  expect(records.map(({ externalId, vehicle, shiftEnd }) => [externalId, vehicle, iso(shiftEnd)])).toEqual([
    ["Rider 1", "ebike", "2026-05-23T15:00:00Z"],
    ["Rider 1", "ebike", "2026-05-24T01:00:00Z"],
  ]);
  expect(rejected).toEqual([{ row: 4, cause: expect.stringContaining("horse") }]);
});

test("a roster may have names in two columns, a shift in one, and days off", async () => {
  const text =
    "First name,Last name,Date,Shift\nRider,1,2026-05-23,1-5 pm\nRider,2,2026-05-23,9-17\nRider,3,2026-05-23,OFF";
  const { records } = await readRiders(Buffer.from(text), { timezone: "UTC" });
  expect(records.map(({ name, shiftStart, shiftEnd }) => [name, iso(shiftStart), iso(shiftEnd)])).toEqual([
    ["Rider 1", "2026-05-23T13:00:00Z", "2026-05-23T17:00:00Z"],
    ["Rider 2", "2026-05-23T09:00:00Z", "2026-05-23T17:00:00Z"],
    ["Rider 3", undefined, undefined],
  ]);
});
