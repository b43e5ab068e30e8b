import { expect, test } from "vitest";
import { iso, ORDERS, read, withColumn, without } from "../testing/files.js";

const ONE = ORDERS.slice(0, 2);
const placed = async (texts: string[], options = {}) =>
  (await read(withColumn(ORDERS.slice(0, texts.length + 1), "placed_at", ...texts), options)).records.map(
    ({ placedAt }) => iso(placedAt),
  );

test.each([
  "2026-05-23T13:04",
  "2026-05-23T18:04:00.000Z",
  "2026-05-23 20:04:00+02:00",
  "2026-05-23 13:04:00-05",
  "2026-05-23 18:04:00 UTC",
  "2026-05-23T20:04:00+02:00[Europe/Berlin]",
  "2026/5/23 13:04",
  "23.05.2026 13.04",
  "23/05/26 13:04",
  "5/23/2026 1:04 PM",
  "5/23/2026, 1:04:00\u202fp.m.",
  "23-May-2026 13:04",
  "23-MAY-26 01.04.00.000000 PM",
  "May 23rd, 2026 at 1:04pm",
  "Sat, 23 May 2026 18:04:00 GMT",
  "Sat May 23 2026 13:04:00 GMT-0500 (Peru Standard Time)",
  "Sat May 23 13:04:00 2026",
  "sábado, 23 de mayo de 2026, 1:04 p. m.",
  "23 mai 2026 13h04",
  "2026年5月23日 下午1:04",
  "2026年5月23日13时04分",
  "13:04 23/05/2026",
  "20260523T130400",
  "20260523130400",
  "23.05.2026 kl. 13.04",
  "5/23/2026 | 1:04p",
  "23/5/2569 13:04",
  "٢٣/٠٥/٢٠٢٦ ١:٠٤ م",
  "1779559440",
  "1779559440000",
  "46165.5444444",
])("%s", async (text) => {
  expect(await placed([text])).toEqual(["2026-05-23T18:04:00Z"]);
});

test.each(["2026-05-23", "2026-02-30 13:04", "2026-05-23 13:61", "1.77956E+12", "soon", "", "13:04 23/05"])(
  "%j rejects its row",
  async (text) => {
    const { records, rejected } = await read(withColumn(ORDERS, "placed_at", text));
    expect(records).toHaveLength(2);
    expect(rejected).toEqual([{ row: 2, cause: expect.stringContaining("placed_at") }]);
  },
);

test("a date that reads two ways is settled by another row or by the option, and otherwise refused", async () => {
  await expect(placed(["05/06/2026 13:00"])).rejects.toMatchObject({
    message: expect.stringContaining("5 June 2026 or 6 May 2026"),
    setting: "dateOrder",
  });
  expect(await placed(["05/06/2026 13:00"], { dateOrder: "dmy" })).toEqual(["2026-06-05T18:00:00Z"]);
  expect(await placed(["05/06/2026 13:00", "05/23/2026 13:00"])).toContain("2026-05-06T18:00:00Z");
  await expect(placed(["23/05/2026 13:00", "05/23/2026 13:00"])).rejects.toThrow(/mixed/);
});

test("dates that a spreadsheet has half converted are refused", async () => {
  await expect(placed(["2026-12-05 13:00", "13/05/2026 13:00"])).rejects.toThrow(/exchanged/);
  expect(await placed(["2026-05-12 13:00", "13/05/2026 13:00"])).toHaveLength(2);
});

test("letters that stand for several zones must fit the one that is given", async () => {
  await expect(placed(["2026-05-23 13:04 IST"])).rejects.toThrow(/America\/Lima is not one of them/);
  expect(await placed(["2026-05-23 13:04 IST"], { timezone: "Asia/Kolkata" })).toEqual([
    "2026-05-23T07:34:00Z",
  ]);
});

test.each([
  [{ "Due time": "13:30-14:00" }, "2026-05-23T19:00:00Z"],
  [{ "Due time": "2026-05-23 1:30 to 2:00 PM" }, "2026-05-23T19:00:00Z"],
  [{ "Due time": "2026-05-23 15:00-04:00" }, "2026-05-23T19:00:00Z"],
  [{ "Due date": "2026-05-25", "Due time": "14:00" }, "2026-05-25T19:00:00Z"],
  [{ "Due time": "2026-05-23 23:30-00:30" }, "2026-05-24T05:30:00Z"],
  [{ "Due time": "ASAP" }, undefined],
])("the promise in %j", async (cells, dueAt) => {
  const file = Object.entries(cells).reduce((table, [name, text]) => withColumn(table, name, text), ONE);
  expect(iso((await read(file)).records[0].dueAt)).toBe(dueAt);
});

test("AM or PM may have a column of its own", async () => {
  const { records } = await read(withColumn(withColumn(ONE, "placed_at", "2026-05-23 1:04"), "AM/PM", "PM"));
  expect(iso(records[0].placedAt)).toBe("2026-05-23T18:04:00Z");
});

test("times of day need a date, from the options or from a column", async () => {
  await expect(placed(["13:04"])).rejects.toMatchObject({ setting: "date" });
  expect(await placed(["13:04"], { date: "2026-05-23" })).toEqual(["2026-05-23T18:04:00Z"]);
  const { records } = await read(withColumn(withColumn(ONE, "placed_at", "1:04 pm"), "Date", "23 May 2026"));
  expect(iso(records[0].placedAt)).toBe("2026-05-23T18:04:00Z");
});

test("times of day go on past midnight", async () => {
  const file = withColumn(withColumn(ORDERS, "placed_at", "23:40", "23:55", "00:10"), "due_at", "00:20");
  const { records, warnings } = await read(file, { date: "2026-05-23" });
  expect(iso(records[0].dueAt)).toBe("2026-05-24T05:20:00Z");
  expect(iso(records[2].placedAt)).toBe("2026-05-24T05:10:00Z");
  expect(warnings[0].message).toMatch(/Row 4: after midnight/);
});

test("the hour that clocks skip is rejected, and the hour that they repeat is remarked on", async () => {
  const file = withColumn(ORDERS, "placed_at", "2026-03-29 02:30", "2026-10-25 02:30");
  const { records, rejected, warnings } = await read(file, { timezone: "Europe/Madrid" });
  expect(rejected).toEqual([{ row: 2, cause: expect.stringContaining("skipped") }]);
  expect(iso(records[0].placedAt)).toBe("2026-10-25T00:30:00Z");
  expect(warnings[0].message).toMatch(/Row 3: .*twice/);
});

test("a time zone is never assumed in silence", async () => {
  expect((await read(ORDERS, { timezone: undefined })).warnings).toMatchObject([{ setting: "timezone" }]);
  await expect(placed(["2026-05-23 13:04 CST"], { timezone: undefined })).rejects.toThrow(
    /more than one time zone/,
  );
  await expect(read(ORDERS, { timezone: "Lima" })).rejects.toThrow(/no time zone "Lima"/);
});

test.each(["Placed (UTC+1)", "Placed (CET)", "Placed (Europe/London)"])(
  "the heading %s gives the zone",
  async (name) => {
    const { records } = await read(withColumn(without(ONE, "placed_at"), name, "2026-05-23 13:00"));
    expect(iso(records[0].placedAt)).toBe("2026-05-23T12:00:00Z");
  },
);

test("a column of time zones or offsets applies to its row", async () => {
  const { records } = await read(withColumn(ORDERS, "Time zone", "Europe/Madrid", "+08:00", ""));
  expect(records.map(({ placedAt }) => iso(placedAt))).toEqual([
    "2026-05-23T11:04:30Z",
    "2026-05-23T05:07:00Z",
    "2026-05-24T02:09:00Z",
  ]);
});

test.each([
  ["prep_minutes", "12 min"],
  ["prep_minutes", "0:12:00"],
  ["prep_minutes", "PT12M"],
  ["Prep time", "12:12:00 AM"],
  ["Prep time", "1899-12-30 00:12:00"],
  ["Prep time", "12:00"],
  ["Prep time", "0:12"],
  ["Prep (s)", "720"],
  ["Prep time (hours)", "0.2"],
  ["Ready time", "13:16:30"],
])("%s of %s is twelve minutes", async (name, text) => {
  const { records } = await read(withColumn(without(ONE, "prep_minutes"), name, text));
  expect(iso(records[0].readyAt)).toBe("2026-05-23T18:16:30Z");
});

test("a preparation time that is a time of day is not taken for a duration", async () => {
  const { records, warnings } = await read(
    withColumn(without(ONE, "prep_minutes"), "preparation_time", "13:05:10"),
  );
  expect(records[0].readyAt).toBeUndefined();
  expect(warnings[0].message).toContain("times of day");
});
