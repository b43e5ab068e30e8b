import { expect, test } from "vitest";
import { iso, ORDERS, read, withColumn, without } from "../testing/files.js";

const { records: clean } = await read(ORDERS);
const AXES = ["pickup_lat", "pickup_lon", "dropoff_lat", "dropoff_lon"];
const scaled = (by: number) =>
  ORDERS.map((row, i) =>
    row.map((cell, j) => (i > 0 && AXES.includes(ORDERS[0][j]) ? `${Math.round(+cell * by)}` : cell)),
  );

test("coordinates in millionths of a degree are read, with a warning", async () => {
  const { records, warnings } = await read(scaled(1e6));
  expect(records).toEqual(clean);
  expect(warnings).toEqual([{ message: expect.stringMatching(/in millionths .* -12121100 is -12.1211/) }]);
  expect((await read(scaled(1e7))).records).toEqual(clean);
});

test("one cell may hold both", async () => {
  const pairs = (at: number) =>
    scaled(1e6)
      .slice(1)
      .map((row) => `${row[at]},${row[at + 1]}`);
  const file = withColumn(
    withColumn(without(ORDERS, ...AXES), "pickup", ...pairs(2)),
    "dropoff",
    ...pairs(4),
  );
  expect((await read(file)).records).toEqual(clean);
});

test("where both units fit, the zone decides", async () => {
  const lagos = ["65000000", "34000000", "65100000", "34100000"];
  const file = AXES.reduce((cells, name, i) => withColumn(cells, name, lagos[i]), ORDERS.slice(0, 2));
  expect((await read(file, { near: { lat: 6.5, lon: 3.3 } })).records[0].from).toEqual({
    lat: 6.5,
    lon: 3.4,
  });
});

test("degrees that have lost their decimal point are not taken for millionths", async () => {
  const { records, rejected } = await read(scaled(1e4));
  expect([records, rejected[0].cause]).toEqual([[], expect.stringContaining("out of range")]);
});

test.each([
  ["created_at", 1],
  ["Order time (ms)", 1000],
  ["order_timestamp_millis", 1000],
])("%s in Unix time, with 0 for none", async (name, perSecond) => {
  const placed = withColumn(
    without(ORDERS.slice(0, 3), "placed_at", "prep_minutes"),
    name,
    ...[1779559470, 1779559620].map((time) => `${time * perSecond}`),
  );
  const { records, warnings } = await read(withColumn(placed, "ready_at", `${1779560220 * perSecond}`, "0"));
  expect(records.map(({ placedAt, readyAt }) => [iso(placedAt), iso(readyAt)])).toEqual([
    ["2026-05-23T18:04:30Z", "2026-05-23T18:17:00Z"],
    ["2026-05-23T18:07:00Z", undefined],
  ]);
  expect(warnings).toEqual([]);
});
