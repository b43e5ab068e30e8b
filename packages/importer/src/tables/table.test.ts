import fc from "fast-check";
import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { ImportError, MAX_FILE_BYTES, readMerchants, writeCsv } from "../index.js";
import { MAX_ROWS } from "../limits.js";
import { contents, csv, HEADER, ORDERS, read, withColumn } from "../testing/files.js";
import { workbook } from "../testing/workbook.js";

const clean = await contents(ORDERS);
const decimalCommas = ORDERS.map((row) => row.map((cell) => cell.replace(/(\d)\.(\d)/, "$1,$2")));

test("a clean file", () => {
  expect(clean.rejected).toEqual([]);
  expect(clean.records.map(({ externalId }) => externalId)).toEqual(["0041", "0042", "0043"]);
  expect(clean.records[0]).toEqual({
    externalId: "0041",
    merchant: "Cevichería Ñaña",
    from: { lat: -12.1211, lon: -77.0297 },
    to: { lat: -12.1302, lon: -77.0221 },
    placedAt: Date.parse("2026-05-23T18:04:30Z"),
    readyAt: Date.parse("2026-05-23T18:17:00Z"),
  });
});

test.each(
  Object.entries({
    "a byte-order mark": `\uFEFF${csv(ORDERS)}`,
    "UTF-16": iconv.encode(csv(ORDERS, "\t"), "utf-16le", { addBOM: true }),
    "big-endian UTF-16 with no mark": iconv.encode(csv(ORDERS), "utf-16be"),
    "Windows-1252": iconv.encode(csv(ORDERS), "windows-1252"),
    "Mac Roman and bare carriage returns": iconv.encode(csv(ORDERS).replaceAll("\n", "\r"), "macintosh"),
    "decomposed accents": csv(ORDERS).normalize("NFD"),
    "semicolons and decimal commas": csv(decimalCommas, ";"),
    "quoted decimal commas": csv(decimalCommas),
    pipes: csv(ORDERS, "|"),
    "a Markdown table": ORDERS.toSpliced(
      1,
      0,
      HEADER.map(() => "---"),
    )
      .map((row) => `| ${row.join(" | ")} |\n`)
      .join(""),
    "a line that names the separator": `sep=;\n${csv(ORDERS, ";")}`,
    "a title, and empty rows": `Orders, week 21\nPrinted:,2026-05-24\n\n${csv(ORDERS).replaceAll("\n", "\r\n,,,\r\n")}`,
    "padded cells": ORDERS.map((row) => row.map((cell) => `  ${cell}\u00a0`)),
    "padding around quotes": ORDERS.map((row) => row.map((cell) => ` "${cell}" `).join(",")).join("\n"),
    "an empty first column, and a row number": ORDERS.map((row, i) => ["", i ? String(i) : "", ...row]),
    "a total and a repeated header": [
      ...ORDERS.toSpliced(2, 0, HEADER),
      ["Total", "", "-36.3609", "-231.0939", "-36.3655", "-231.0821", "", "40.5"],
    ],
    subtotals: [...ORDERS, ["Wok & Roll Total", "", "", "", "", "", "", "8"], ["Total: 3 orders"]],
    "a sum with no label": [...ORDERS, ["", "", "", "", "", "", "", "40.5"]],
    "a note under the table": `${csv(ORDERS)}\nExported on 24 May`,
    "ids guarded against a spreadsheet": withColumn(ORDERS, "order_id", '="0041"', "'0042"),
    "each line in one cell": ORDERS.map((row) => [row.join(",")]),
    "a header in two rows": [
      ["", "", "Pickup", "", "Drop-off", "", "Order", "Prep"],
      ["Id", "Merchant", "Lat", "Lon", "Lat", "Lon", "time", "minutes"],
      ...ORDERS.slice(1),
    ],
  }),
)("%s gives the same orders", async (_name, file) => {
  expect(await contents(file)).toEqual(clean);
});

test.each([
  ["gb18030", "海边饺子馆"],
  ["big5", "老張牛肉麵店"],
  ["shift_jis", "すし食堂 さくら"],
  ["euc-kr", "서울 김밥집"],
  ["euc-kr", "춘천 막국수"],
  ["euc-jp", "すし食堂 さくら"],
  ["windows-1251", "Пельменная"],
  ["windows-1250", "Pierożki Łódź"],
  ["windows-1254", "Kuşbaşı Köftecisi"],
])("%s is recognised, with a warning that shows the result", async (encoding, name) => {
  const { records, warnings } = await read(
    iconv.encode(csv(withColumn(ORDERS, "merchant", name, name, name)), encoding),
  );
  expect(records[0].merchant).toBe(name);
  expect(warnings).toEqual([{ message: expect.stringContaining(name), setting: "encoding" }]);
});

test("a name too short to tell is shown both ways, and the time zone settles it", async () => {
  const file = iconv.encode(csv(withColumn(ORDERS.slice(0, 2), "merchant", "놀부")), "euc-kr");
  expect((await read(file)).warnings[0].message).toMatch(/"놀부".* may be in gb18030, which gives "愁何"/);
  expect((await read(file, { timezone: "Asia/Shanghai" })).records[0].merchant).toBe("愁何");
});

test.each([
  ["", /empty/],
  ['[{"order": 1}]', /JSON/],
  ["<html><table>", /HTML/],
  [Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0, 0, 0), /old \.xls/],
  [workbook({ Orders: ORDERS }).slice(0, 300), /damaged/],
  [`${csv(ORDERS)}0044,"Wok`, /Row 5: .*never closed/],
  [new Uint8Array(MAX_FILE_BYTES + 1), /limit is 100 MB/],
  [`${HEADER}\n${"1\n".repeat(MAX_ROWS + 100)}`, /limit of 500,000 rows/],
])("a file that cannot be read says why (%#)", async (file, cause) => {
  await expect(read(file)).rejects.toThrow(cause);
});

test("a merchant whose name ends in Total is not taken for one", async () => {
  const { records } = await readMerchants(Buffer.from("name,lat,lon\nPizza Total,-12.1,-77.0"));
  expect(records).toMatchObject([{ name: "Pizza Total" }]);
});

test("a separator inside an unquoted cell rejects that row alone", async () => {
  const { records, rejected } = await read(csv(ORDERS).replace("Wok & Roll", "Wok, Roll"));
  expect(records).toHaveLength(2);
  expect(rejected).toEqual([{ row: 3, cause: expect.stringContaining("needs quotes") }]);
});

test("whatever a cell holds, every row is read or rejected", async () => {
  const damage = fc.record({
    row: fc.integer({ min: 1, max: 3 }),
    column: fc.nat(7),
    text: fc.string({ unit: "binary" }),
  });
  await fc.assert(
    fc.asyncProperty(damage, async ({ row, column, text }) => {
      const { records, rejected } = await read(
        ORDERS.with(row, ORDERS[row].with(column, text.replaceAll("\r", ""))),
      );
      expect([...records, ...rejected].map((each) => each.row).sort()).toEqual([2, 3, 4]);
    }),
    { seed: 8, numRuns: 100 },
  );
});

test("any bytes give a reading or a refusal, and never a crash", async () => {
  await fc.assert(
    fc.asyncProperty(fc.uint8Array({ maxLength: 200 }), async (bytes) => {
      await expect(read(bytes)).rejects.toBeInstanceOf(ImportError);
    }),
    { seed: 8, numRuns: 60 },
  );
});

test("text that a spreadsheet would run is written guarded, and read back as it was", async () => {
  const names = ["=1+1", "@home; +more", "'-quoted"];
  const columns = Object.fromEntries(
    HEADER.map((name, i) => [name, (row) => (i > 1 && i < 6 ? Number(row[i]) : row[i])]),
  );
  const text = writeCsv(columns, withColumn(ORDERS, "merchant", ...names).slice(1));
  expect(text).toContain(",'=1+1,-12.1211,");
  expect((await read(text)).records.map(({ merchant }) => merchant)).toEqual(names);
});
