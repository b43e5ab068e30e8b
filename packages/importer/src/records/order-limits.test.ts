import { describe, expect, test } from "vitest";
import { openFile, readRiders } from "../index.js";
import { iso, ORDERS, read, withColumn } from "../testing/files.js";

// Placed on 23 May at 13:04:30 in Lima, which is 18:04:30 UTC.
const ONE = ORDERS.slice(0, 2);
const readWith = (columns, options = {}) =>
  read(
    Object.entries(columns).reduce((cells, [name, value]) => withColumn(cells, name, value), ONE),
    options,
  );

describe("a delivery window", () => {
  test.each([
    [{ deliver_from: "19:00", due_at: "19:30" }, "05-24T00:00", "05-24T00:30"],
    [{ "Delivery window": "7-7:30 PM" }, "05-24T00:00", "05-24T00:30"],
    [{ "Window start": "2026-06-20 12:00", "Window end": "12:45" }, "06-20T17:00", "06-20T17:45"],
    [{ "Time slot": "23:30-00:30", "Due date": "2026-05-25" }, "05-26T04:30", "05-26T05:30"],
    [{ "Deliver from": "12:00", "Delivery date": "26/05/2026" }, "05-26T17:00", undefined],
    [{ "Franja de entrega": "25/05/2026 9:00-18:00" }, "05-25T14:00", "05-25T23:00"],
    [{ Promised: "14:00-14:30" }, "05-23T19:00", "05-23T19:30"],
    [{ "Earliest delivery": "15:00" }, "05-23T20:00", undefined],
    [{ "Delivery window": "13:00-14:00" }, undefined, "05-23T19:00"],
    [{ "Delivery window": "ASAP" }, undefined, undefined],
    [{ "Delivery from": "Wok & Roll" }, undefined, undefined],
  ])("%j", async (columns, ...expected) => {
    const [{ deliverFrom, dueAt }] = (await readWith(columns)).records;
    expect([deliverFrom, dueAt].map((time) => iso(time)?.slice(5, 16))).toEqual(expected);
  });

  test.each([
    [{ deliver_from: "19:30", due_at: "19:00" }, "is after the promised time"],
    [{ deliver_from: "2026-07-01 12:00" }, "is over 30 days"],
    [{ "Delivery window": "11:00-12:00" }, "is before the order was placed"],
  ])("%j is rejected", async (columns, cause) => {
    expect((await readWith(columns)).rejected).toEqual([{ row: 2, cause: expect.stringContaining(cause) }]);
  });

  test("with a date that reads two ways is not guessed at", async () => {
    await expect(readWith({ Window: "05/06/2026 15:00-16:00" })).rejects.toMatchObject({
      setting: "dateOrder",
    });
  });

  test("hours ahead keeps the prep time from being taken for a ready time", async () => {
    const [order] = (await readWith({ deliver_from: "19:00" })).records;
    expect([order.readyAt, order.quotedPrepMinutes]).toEqual([undefined, 12.5]);
  });
});

test("a bag limit and required tags are read, and a shop's own tags are not", async () => {
  const columns = { "Max bag time (min)": "20 min", "Required tags": "Car;  Pizza bag, car", Tags: "vip" };
  expect((await readWith(columns)).records).toMatchObject([
    { maxBagMinutes: 20, needs: ["car", "pizza bag"] },
  ]);
  expect((await readWith({ Tags: "vip" })).records[0].needs).toBeUndefined();
  expect((await readWith({ max_bag_minutes: "0" })).rejected[0].cause).toContain("from 1 to 240");
});

test("riders have tags, and a column of tags does not make merchants into riders", async () => {
  const { records } = await readRiders(Buffer.from('name,Skills\nAda,"[""car"", ""Alcohol""]"\nBen,\n'));
  expect(records.map(({ tags }) => tags)).toEqual([["car", "alcohol"], undefined]);
  const file = await openFile(Buffer.from("name,lat,lon,tags\nWok,-12.1187,-77.0345,asian\n"));
  expect(file.layout.kind).toBe("merchants");
});

describe("an id that comes again", () => {
  const again = (changes) => {
    const row = ONE[1].map((cell, i) => changes[ONE[0][i]] ?? cell);
    return [...ONE, row];
  };

  test.each([
    { placed_at: "2026-05-24 13:04:30" },
    { placed_at: "2026-05-23 13:30:00", dropoff_lat: "-12.1401" },
    { merchant: "Wok & Roll" },
  ])("is another order, with a warning, given %j", async (changes) => {
    const { records, warnings } = await read(again(changes));
    expect(records.map(({ externalId }) => externalId)).toEqual(["0041", "0041"]);
    expect(warnings).toEqual([{ message: expect.stringMatching(/^Row 3: .* another order/) }]);
  });

  test.each([{}, { dropoff_lat: "-12.1401" }, { placed_at: "2026-05-23 13:06:00" }])(
    "is rejected as a repeat, given %j",
    async (changes) => {
      expect((await read(again(changes))).rejected).toEqual([
        { row: 3, cause: 'it repeats "0041" from row 2' },
      ]);
    },
  );

  test("keeps each day's item lines with that day's order, however the rows are sorted", async () => {
    const [header, first, second] = again({ placed_at: "2026-05-24 13:04:30" });
    const cells = withColumn([header, first, second, first, second], "items", "Soup", "Rice", "Tea", "Cake");
    expect((await read(cells)).records.map(({ items }) => items)).toEqual(["Soup\nTea", "Rice\nCake"]);
  });
});
