import { once } from "node:events";
import { request } from "node:http";
import { describe, expect, test } from "vitest";
import { MAX_FILE_BYTES } from "#importer";
import { useServer } from "../../testing/index.js";
import { openTown } from "../../testing/town.js";

const t = useServer({ now: "2026-03-10T12:00:00Z" });

const ORDERS = `id,merchant,pickup_lat,pickup_lon,dropoff_lat,dropoff_lon,placed_at,prep_minutes,status
1,Noodle Bar,45.45,9.2,45.44,9.2,2026-03-10 11:55,12,
2,=Wok,45.46,9.2,45.44,9.21,2026-03-03 19:00,30,
3,=Wok,45.46,9.2,45.44,9.22,2026-03-10 11:50,8,cancelled
4,Far Kitchen,45.45,9.2,45.7,9.2,2026-03-10 11:56,5,
5,Noodle Bar,45.45,9.2,45.44,9.2,2026-03-10 15:00,5,
6,Noodle Bar,45.45,9.2,45.44,9.2,soon,5,`;

async function send(zoneId: string, body: string, query = {}, client = t.admin) {
  const url = `${t.url}/imports?${new URLSearchParams({ zoneId, ...query })}`;
  const response = await fetch(url, { method: "POST", headers: client.headers, body });
  return { status: response.status, ...(await response.json()) };
}

const stored = async (zoneId: string) => ({
  orders: await t.db.order.count({ where: { zoneId } }),
  merchants: await t.db.merchant.count({ where: { zoneId } }),
});

test("cash and tips are stored once, in the zone's currency, on open and past orders", async () => {
  const { zoneId } = await openTown(t.admin);
  await t.admin.ask(
    `mutation ($zoneId: ID!) { setMoneyRules(zoneId: $zoneId, input: { currency: "KWD" }) { id } }`,
    { zoneId },
  );
  const file = `id,merchant,dropoff_lat,dropoff_lon,placed_at,status,Total,Tip,Payment Method
1,Noodle Bar,45.44,9.2,2026-03-10 11:55,,4.250,1.500,Cash
2,Noodle Bar,45.44,9.2,2026-03-03 19:00,delivered,KD 7,1,Cash
3,Noodle Bar,45.44,9.2,2026-03-03 20:00,cancelled,3,,Cash
4,Noodle Bar,45.44,9.2,2026-03-03 21:00,delivered,9,2,KNET
5,Noodle Bar,45.44,9.2,2026-03-03 22:00,delivered,$9,,Cash`;
  const amounts = async () =>
    (await t.db.order.findMany({ where: { zoneId }, orderBy: { externalId: "asc" } })).map(
      ({ cashToCollect, cashCollected, tip }) => [cashToCollect, cashCollected, tip],
    );
  const expected = [
    [4250, null, 1500],
    [7000, 7000, 1000],
    [3000, null, null],
    [null, null, 2000],
  ];
  expect((await send(zoneId, file)).rejected).toEqual([
    { row: 6, cause: expect.stringContaining("must be in KWD") },
  ]);
  expect(await amounts()).toEqual(expected);

  expect(await send(zoneId, file.replace("9,2,KNET", "9,3,KNET"))).toMatchObject({
    counts: { added: 0, known: 4 },
    warnings: [{ message: expect.stringMatching(/left as they are: row 5 \(order \d: tip\)\.$/) }],
  });
  expect(await amounts()).toEqual(expected);
  expect(await t.db.moneyEntry.count({ where: { zoneId } })).toBe(0);
});

test("a preview stores nothing and tells what the import then does; a second import adds nothing", async () => {
  const { zoneId, merchantId } = await openTown(t.admin);
  const preview = await send(zoneId, ORDERS, { preview: "true" });
  expect(preview.counts).toEqual({ added: 3, known: 0, rejected: 3, past: 2, newMerchants: 1 });
  expect(preview.rejected).toEqual([
    { row: 5, cause: expect.stringContaining("outside the zone") },
    { row: 6, cause: expect.stringContaining("future") },
    { row: 7, cause: expect.stringContaining("soon") },
  ]);
  expect(await stored(zoneId)).toEqual({ orders: 0, merchants: 1 });

  expect(await send(zoneId, ORDERS)).toMatchObject({ counts: preview.counts, rejected: preview.rejected });
  const orders = await t.db.order.findMany({
    where: { zoneId },
    orderBy: { externalId: "asc" },
    include: { merchant: true },
  });
  expect(orders).toMatchObject([
    { merchantId, state: "OPEN", live: true, quoteAt: new Date("2026-03-10T12:07:00Z") },
    { merchant: { name: "=Wok" }, state: "DELIVERED", live: false, imported: true },
    { state: "CANCELLED", live: false },
  ]);
  const { memory } = await t.db.memory.findUnique({ where: { id: orders[1].merchantId } });
  expect(memory.count).toBe(2);

  expect((await send(zoneId, ORDERS)).counts).toMatchObject({ added: 0, known: 3, newMerchants: 0 });
  expect(await stored(zoneId)).toEqual({ orders: 3, merchants: 2 });
  const otherDay = await send(zoneId, ORDERS.replace("03-03", "03-04"));
  expect(otherDay.counts).toMatchObject({ added: 1, known: 2, past: 1 });
  const otherDoor = await send(zoneId, ORDERS.replaceAll("45.44,", "45.43,"));
  expect(otherDoor.counts).toMatchObject({ added: 0, known: 0 });
  expect(otherDoor.rejected[0]).toEqual({ row: 2, cause: expect.stringContaining("differs in to") });
});

test("a row that has not ended is never stored as delivered, and none that is on its way gets a rider", async () => {
  const { zoneId } = await openTown(t.admin);
  const file = (...rows) =>
    [
      "id,merchant,dropoff_lat,dropoff_lon,placed_at,status",
      ...rows.map(([id, time, status]) => `${id},Noodle Bar,45.44,9.2,2026-03-10 ${time},${status}`),
    ].join("\n");
  const first = file([1, "08:00", "Pending"], [2, "11:50", "Out for delivery"], [3, "11:55", "pending"]);
  for (const preview of ["true", "false"]) {
    expect(await send(zoneId, first, { preview })).toMatchObject({
      counts: { added: 1, past: 0 },
      rejected: [
        { row: 2, cause: expect.stringContaining("too old to dispatch") },
        { row: 3, cause: expect.stringContaining("already on its way") },
      ],
    });
  }
  const later = file([1, "08:00", "Cancelled"], [2, "11:50", "Delivered"], [3, "11:55", "Out for delivery"]);
  expect((await send(zoneId, later)).counts).toMatchObject({ added: 2, known: 1, rejected: 0 });
});

test("a preview gives no drop-off for an address that was not found, and says that it will be held", async () => {
  const { zoneId } = await openTown(t.admin);
  const file = "id,merchant,address,placed_at\n1,Noodle Bar,The Windmill,2026-03-10 11:55";
  const { sample, warnings } = await send(zoneId, file, { preview: "true" });
  expect(sample).toMatchObject([{ address: "The Windmill", addressUnclear: true }]);
  expect(sample[0].to).toBeUndefined();
  expect(warnings).toContainEqual({ message: expect.stringMatching(/pins them.*row 2/) });
});

describe("rows with no id that share their places and time", () => {
  const sheet = (...names) =>
    [
      "merchant,dropoff_lat,dropoff_lon,placed_at,customer_name,status",
      ...names.map((name) => `Noodle Bar,45.44,9.2,2026-03-10 11:55,${name},delivered`),
    ].join("\n");
  const namesIn = async (zoneId) =>
    (await t.db.order.findMany({ where: { zoneId }, orderBy: { number: "asc" } })).map(
      ({ customerName }) => customerName,
    );

  test("are each stored once, wherever a row is added, moved or removed", async () => {
    const { zoneId } = await openTown(t.admin);
    await send(zoneId, sheet("Ana", "Bo", "Cy"));
    for (const preview of ["true", "false"]) {
      const { counts } = await send(zoneId, sheet("Di", "Ana", "Bo", "Cy"), { preview });
      expect(counts).toMatchObject({ added: 1, known: 3, rejected: 0 });
    }
    expect((await send(zoneId, sheet("Cy", "Di"))).counts).toMatchObject({ added: 0, known: 2 });
    await send(zoneId, sheet("", "Bo", "Bo", "Cy", "Di", "Ana"));
    expect(await namesIn(zoneId)).toEqual(["Ana", "Bo", "Cy", "Di", null, "Bo"]);
  });

  test("are not added again after one is reworded, or its customer is erased", async () => {
    const { zoneId } = await openTown(t.admin);
    await send(zoneId, sheet("Ana", "Bo"));
    expect((await send(zoneId, sheet("Bob", "Ana"))).rejected).toMatchObject([{ row: 2 }]);
    const { id } = await t.db.order.findFirstOrThrow({ where: { zoneId, customerName: "Bo" } });
    await t.admin.ask(`mutation { eraseCustomer(orderId: "${id}") }`);
    expect((await send(zoneId, sheet("Bo", "Ana"))).counts).toMatchObject({ added: 0, known: 2 });
    expect((await send(zoneId, sheet("Di", "Ana", "Bo"))).rejected).toMatchObject([{ row: 2 }, { row: 4 }]);
    expect(await namesIn(zoneId)).toEqual(["Ana", null]);
  });
});

test("orders that were over when they were imported are left out of the figures, and a report says so", async () => {
  const { zoneId } = await openTown(t.admin);
  const file =
    "merchant,pickup_lat,pickup_lon,dropoff_lat,dropoff_lon,placed_at,delivered_at\nWok,45.45,9.2,45.44,9.2,2026-03-10 10:00,2026-03-10 10:30";
  expect((await send(zoneId, file)).counts).toMatchObject({ past: 1 });
  const { board } = await t.admin.ask(`{ board(zoneId: "${zoneId}") { figures { delivered undelivered } } }`);
  expect(board.figures).toEqual({ delivered: 0, undelivered: 0 });
  const day = `zoneId: "${zoneId}", from: "2026-03-10", to: "2026-03-10"`;
  expect(
    await t.admin.ask(
      `{ report(${day}) { importedCount total { placedCount } } ordersCsv(${day}) { text } }`,
    ),
  ).toEqual({
    report: { importedCount: 1, total: { placedCount: 0 } },
    ordersCsv: { text: expect.stringMatching(/in_reports.*no: imported/s) },
  });
});

test("a row that would have changed a merchant is named in a warning", async () => {
  const { zoneId } = await openTown(t.admin);
  const report = await send(zoneId, "name,lat,lon,phone\nNoodle Bar,45.45,9.2,02 555 0100", {
    options: '{"kind":"merchants"}',
  });
  expect(report.counts).toMatchObject({ known: 1 });
  expect(report.warnings).toContainEqual({ message: expect.stringContaining("row 2 (Noodle Bar: phone)") });
});

test("a file of several batches, sent twice at once, is stored once", async () => {
  const { zoneId } = await openTown(t.admin);
  const rows = Array.from(
    { length: 600 },
    (_, i) => `Shop ${i % 40},45.45,9.2,45.44,9.2,${1772000000 + 60 * i}`,
  );
  const file = ["merchant,pickup_lat,pickup_lon,dropoff_lat,dropoff_lon,placed_at", ...rows].join("\n");
  const [first, second] = await Promise.all([send(zoneId, file), send(zoneId, file)]);
  expect(first.counts.added + second.counts.added).toBe(600);
  expect(await stored(zoneId)).toEqual({ orders: 600, merchants: 41 });
});

test("merchants and riders are added once, and orders may then name a merchant by id", async () => {
  const { zoneId } = await openTown(t.admin);
  const merchants = "id,restaurant,lat,lon\nM1,Wok,45.46,9.2\nM2,noodle bar,45.45,9.2\nM3,Far,45.7,9.2";
  const riders = "rider,vehicle,start,end\nRider 1,bike,11:00,15:00\nRider 1,bike,18:00,22:00\nRider 2,car,,";
  const options = JSON.stringify({ date: "2026-03-10" });
  expect((await send(zoneId, merchants)).counts).toMatchObject({ added: 1, known: 1, rejected: 1 });
  expect(await send(zoneId, riders)).toMatchObject({ status: 422, refusal: { setting: "date" } });
  expect((await send(zoneId, riders, { options })).counts.added).toBe(3);
  expect((await send(zoneId, merchants)).counts.added).toBe(0);
  expect((await send(zoneId, riders, { options })).counts).toMatchObject({ added: 0, known: 3 });
  expect(
    await t.db.rider.findMany({ where: { zoneId }, orderBy: { name: "asc" }, include: { shifts: true } }),
  ).toMatchObject([
    { name: "Rider 1", vehicle: "bicycle", shifts: [{}, {}] },
    { name: "Rider 2", vehicle: "car", shifts: [] },
  ]);

  await send(zoneId, "order,merchant_id,dropoff_lat,dropoff_lon,placed_at\n1,M1,45.44,9.2,2026-03-10 11:59");
  expect(await t.db.order.count({ where: { zoneId, merchant: { name: "Wok" } } })).toBe(1);
});

test("a preview of a long roster sees a clash with an earlier batch, as the import does", async () => {
  const { zoneId } = await openTown(t.admin);
  const rows = Array.from({ length: 300 }, (_, i) => `Rider ${i},2026-03-11,11:00-15:00`);
  const file = ["rider,date,shift", ...rows, "Rider 0,2026-03-11,14:00-16:00"].join("\n");
  const { counts, rejected } = await send(zoneId, file, { preview: "true" });
  expect(rejected).toEqual([{ row: 302, cause: "Rider 0 has another shift at that time" }]);
  expect(await send(zoneId, file)).toMatchObject({ counts, rejected });
  expect(await t.db.shift.count({ where: { zoneId } })).toBe(300);
});

test("an imported shift sets when a rider who is on duty stops", async () => {
  const { zoneId } = await openTown(t.admin);
  await send(zoneId, "rider,vehicle\nRider 9,bike");
  const { id } = await t.db.rider.findFirstOrThrow({ where: { zoneId, name: "Rider 9" } });
  await t.admin.ask(`mutation { setOnDuty(riderId: "${id}", onDuty: true) { id } }`);
  await send(zoneId, "rider,date,shift\nRider 9,2026-03-10,11:00-15:00");
  expect((await t.db.rider.findUnique({ where: { id } })).shiftEndsAt).toEqual(new Date("2026-03-10T15:00Z"));
});

test("a zone's export adds nothing to that zone, and gives another the same orders", async () => {
  const [town, other] = [await openTown(t.admin), await openTown(t.admin)];
  await town.place();
  await send(town.zoneId, ORDERS);
  const exported = async (zoneId: string): Promise<string> =>
    (await t.admin.ask(`{ ordersCsv(zoneId: "${zoneId}", from: "2026-03-01", to: "2026-03-10") { text } }`))
      .ordersCsv.text;
  const file = await exported(town.zoneId);

  expect((await send(town.zoneId, file)).counts).toMatchObject({ added: 0, known: 4, rejected: 0 });
  expect((await send(other.zoneId, file)).counts).toMatchObject({ added: 4, rejected: 0, newMerchants: 1 });
  const withoutMerchantIds = (text: string) =>
    text.split("\n").map((line) => line.split(",").slice(0, 11).toSpliced(1, 1));
  expect(withoutMerchantIds(await exported(other.zoneId))).toEqual(withoutMerchantIds(file));
});

test("only the zone's dispatchers may import", async () => {
  const [{ zoneId }, other] = [await openTown(t.admin), await openTown(t.admin)];
  const statusFor = async (client) => (await send(zoneId, ORDERS, { preview: "true" }, client)).status;
  expect(await statusFor(t.nobody)).toBe(401);
  expect(await statusFor(await t.as("ANALYST", { zoneIds: [zoneId] }))).toBe(403);
  expect(await statusFor(await t.as("DISPATCHER", { zoneIds: [other.zoneId] }))).toBe(403);
  expect(await statusFor(await t.as("DISPATCHER", { zoneIds: [zoneId] }))).toBe(200);
  expect(await send(zoneId, ORDERS, { options: "{" })).toMatchObject({
    status: 400,
    errors: [{ extensions: { field: "options" } }],
  });
});

test("a file over the limit is refused before it is sent", async () => {
  const { zoneId } = await openTown(t.admin);
  const headers = { ...t.admin.headers, "content-length": MAX_FILE_BYTES + 1 };
  const upload = request(`${t.url}/imports?zoneId=${zoneId}`, { method: "POST", headers });
  upload.flushHeaders();
  const [response] = await once(upload, "response");
  upload.destroy();
  expect(response.statusCode).toBe(413);
});
