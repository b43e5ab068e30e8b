import { expect, test } from "vitest";
import { openFile, type ReadOptions, type UnlocatedOrder } from "../index.js";
import { csv, ORDERS, read, withColumn, without, type Cells } from "../testing/files.js";

const ADDRESSED = withColumn(ORDERS, "Delivery address", "Av. Larco 101", "Calle Berlín 22", "Av. Pardo 3");
const WOK = { externalId: "M2", name: "Wok & Roll", at: { lat: -12.1187, lon: -77.0345 } };

async function readAllowing(cells: Cells, options?: ReadOptions) {
  const settings = { timezone: "America/Lima", allowAddresses: true, ...options };
  const reading = (await openFile(Buffer.from(csv(cells)), settings)).read();
  return { ...reading, records: reading.records as UnlocatedOrder[] };
}

test("a file with addresses and no drop-off coordinates is read only where addresses are allowed", async () => {
  const cells = without(ADDRESSED, "dropoff_lat", "dropoff_lon");
  const { records, rejected } = await readAllowing(cells);
  expect(rejected).toEqual([]);
  expect(records.map(({ to, address }) => to ?? address)).toEqual([
    "Av. Larco 101",
    "Calle Berlín 22",
    "Av. Pardo 3",
  ]);
  await expect(read(cells)).rejects.toThrow("Addresses are not looked up.");
  await expect(readAllowing(without(cells, "Delivery address"))).rejects.toThrow("or address (address)");
});

test.each([
  ["-12.1302", "-77.0221", "Av. Larco 101", { lat: -12.1302, lon: -77.0221 }],
  ["", "", "Av. Larco 101", "Av. Larco 101"],
  ["0", "0", "Av. Larco 101", "Av. Larco 101"],
  ["", "", "n/a", expect.stringContaining("neither coordinates nor an address")],
  ["-12.1302", "", "Av. Larco 101", expect.stringContaining("dropoff_lon is empty")],
])("a drop-off of %j, %j and %j", async (lat, lon, address, expected) => {
  const cells = withColumn(withColumn(ADDRESSED, "dropoff_lat", lat), "dropoff_lon", lon);
  const { records, rejected } = await readAllowing(withColumn(cells, "Delivery address", address));
  expect(rejected[0]?.cause ?? records[0]!.to ?? records[0]!.address).toEqual(expected);
});

test("a known merchant, an address and a time are enough for an order", async () => {
  const { kind, records, rejected } = await readAllowing(
    [
      ["Restaurant", "Address", "Time"],
      ["wok & roll", "Av. Larco 101", "2026-05-23 13:04"],
      ["M2", "Av. Pardo 3", "2026-05-23 13:04"],
      ["Nowhere", "Av. Pardo 3", "2026-05-23 13:05"],
    ],
    { merchants: [WOK] },
  );
  expect(kind).toBe("orders");
  expect(records.map(({ from }) => from)).toEqual([WOK.at, WOK.at]);
  // An id that is made from the row must not depend on the rows above it.
  expect(records[1]!.externalId).not.toContain(records[0]!.externalId);
  expect(rejected).toEqual([{ row: 4, cause: expect.stringContaining("no single merchant") }]);
});

test("a merchant may have an address for its place", async () => {
  const { kind, records, rejected } = await readAllowing([
    ["Restaurant", "Address", "Created at"],
    ["Wok & Roll", "Av. Larco 101", "2025-01-04 09:00"],
    ["Ñaña", "", "2025-01-05 09:00"],
  ]);
  expect(kind).toBe("merchants");
  expect(records).toMatchObject([{ name: "Wok & Roll", address: "Av. Larco 101", at: undefined }]);
  expect(rejected).toEqual([{ row: 3, cause: "the place has neither coordinates nor an address" }]);
});
