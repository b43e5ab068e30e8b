import { expect, test } from "vitest";
import { locateOrders, openFile, type ReadOptions, type UnlocatedOrder } from "../index.js";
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
  await expect(read(cells)).rejects.toThrow("Addresses are not looked up without a map.");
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

const EXPORTED = ["41", "Av. Pardo 3", "Wok & Roll", "Av. Larco 101", "2026-05-23 13:04"];

test.each([
  "Order No,Delivery Address,Pickup Name,Pickup Address,Order Placement Time",
  "Order #,Customer Address,Restaurant,Restaurant Address,Date Placed",
  "Order ID,Drop-off Location,Store,Pickup Location,Created At",
  "Reference,Deliver To,Merchant,From,Ordered At",
  "order_number,shipping_address_1,store_name,store_street_address,order_date",
  "Nº pedido,Dirección de entrega,Restaurante,Dirección de recogida,Fecha y hora",
  "Bestellnummer,Lieferadresse,Restaurant,Abholadresse,Bestellzeit",
  "订单号,收货地址,商家名称,商家地址,下单时间",
])("both places may be addresses: %s", async (header) => {
  expect(await readAllowing([header.split(","), EXPORTED])).toMatchObject({
    kind: "orders",
    records: [
      { externalId: "41", address: "Av. Pardo 3", merchant: "Wok & Roll", pickupAddress: "Av. Larco 101" },
    ],
    warnings: [],
  });
});

test("the delivery address goes before the customer's own, and takes a house number from its own column", async () => {
  const { records } = await readAllowing([
    ["Customer Address", "Delivery Street", "House No", "Pickup Address", "Order Time"],
    ["Calle Berlín 22", "Av. Pardo", "3", "Av. Larco 101", "2026-05-23 13:04"],
  ]);
  expect(records).toMatchObject([{ address: "Av. Pardo 3" }]);
});

test("rows that cannot be placed are counted, and named with each address at fault", async () => {
  const header = ["id", "address", "merchant", "pickup_address", "placed_at"];
  const rows = [
    EXPORTED,
    EXPORTED.with(0, "42").with(1, "Here").with(3, "There"),
    EXPORTED.with(0, "43").with(3, ""),
  ];
  const door = { lat: -12.13, lon: -77.02 };
  const places = { "Av. Larco 101": WOK.at, "Av. Pardo 3": door };
  expect(
    locateOrders(await readAllowing([header, ...rows]), (address) => places[address] ?? "is lost"),
  ).toMatchObject({
    records: [{ from: WOK.at, to: door }],
    rejected: [
      { row: 3, cause: 'the pickup address "There" is lost, and the delivery address "Here" is lost' },
      { row: 4, cause: expect.stringContaining("the pickup has neither coordinates nor an address") },
    ],
    warnings: [{ message: expect.stringMatching(/^1 of 3 rows could not be placed/) }],
  });
});
