import { mkdir, rm } from "node:fs/promises";
import { join } from "node:path";
import { beforeAll, describe, expect, test, vi } from "vitest";
import { writePbf } from "#osm";
import { BASE_PATH } from "../../api/rest/openapi.js";
import { addMap } from "../../platform/maps/add-map.js";
import { decompressRecord } from "../../store/stages/record-codec.js";
import { searchBackup } from "../../testing/backup-text.js";
import { km, minutesBetween, mutation, openDistrict, query, subscription } from "../../testing/district.js";
import { useServer } from "../../testing/index.js";
import { serveOnLoopback } from "../../testing/loopback.js";
import { SECRET, sendAsShop, shopifyOrder, wooOrder } from "../shops/testing/orders.js";
import { lookUpHeldAddresses } from "./held-addresses.js";

const t = useServer();

const onMap = (north) => ({ lat: Number(km(north).lat.toFixed(6)), lon: 9 });
const HOUSE = { address: "2 Mill Lane", at: onMap(1) };
const ESTIMATE = { address: "108 Mill Lane", at: { lat: 45.0135, lon: 9 } };
const OTHER_ESTIMATE = { address: "300 Mill Lane", at: { lat: 45.0225, lon: 9 } };
const VAGUE = "Behind the church";

beforeAll(async () => {
  const { config, maps } = t.services;
  const houses = { 2: HOUSE.at.lat, 106: 45.0134, 110: 45.0136, 298: 45.0224, 302: 45.0226 };
  const file = join(config.dataDir, "lane.osm.pbf");
  await mkdir(config.dataDir, { recursive: true });
  await writePbf(file, [
    ...[0, 3].map((north, index) => ({ type: "node", id: index + 1, ...km(north, 0.01) })),
    ...Object.entries(houses).map(([number, lat], index) => ({
      ...{ type: "node", id: index + 3, lat, lon: 9 },
      tags: { "addr:street": "Mill Lane", "addr:housenumber": number },
    })),
    { type: "way", id: 1, refs: [1, 2], tags: { highway: "residential", name: "Mill Lane" } },
  ]);
  await addMap(maps, file, "lane.osm.pbf", () => {});
  return () => rm(config.dataDir, { recursive: true });
});

const DOOR = "to { lat lon } doorEstimated addressUnclear";
const estimated = ({ at }) => ({ to: at, doorEstimated: true, addressUnclear: false });
const known = (to) => ({ to, doorEstimated: false, addressUnclear: false });

async function open(settings = {}, zone = {}) {
  const d = await openDistrict(t, { useMapRoads: false, ...settings }, zone);
  const { zoneId } = d;
  const byAddress = (address, more = {}) => d.place({ to: null, address, holdIfUnclear: true, ...more });
  return {
    ...d,
    byAddress,
    door: (id) => d.read("order", { id }, DOOR),
    find: (text) => d.read("findAddress", { zoneId, text }, "at { lat lon } precision sure remembered"),
    tokenOf: async (id) => (await d.order(id)).trackingToken,
  };
}

describe("an estimated door", () => {
  test("is dispatched, and follows edits until a person pins it", async () => {
    const d = await open();
    const riderId = await d.addRider();
    expect(await d.find(ESTIMATE.address)).toMatchObject([{ precision: "INTERPOLATED", sure: true }]);
    const orderId = await d.byAddress(ESTIMATE.address, { customerPhone: "347 555 0100" });
    expect(await d.order(orderId)).toMatchObject({ riderId });
    const customer = { merchantId: d.merchantId, phone: "347 555 0100" };
    expect(await d.read("returningCustomer", customer, "doorEstimated doorInDoubt")).toEqual({
      doorEstimated: true,
      doorInDoubt: true,
    });

    const edit = (input) => d.act("updateOrder", { orderId, input }, DOOR);
    expect(await edit({ address: `${ESTIMATE.address}, flat 2` })).toEqual(estimated(ESTIMATE));
    expect(await edit({ address: HOUSE.address })).toEqual(known(HOUSE.at));
    expect(await edit({ address: OTHER_ESTIMATE.address })).toEqual(estimated(OTHER_ESTIMATE));
    const chosen = { address: ESTIMATE.address, to: ESTIMATE.at, doorEstimated: true };
    expect(await edit(chosen)).toEqual(estimated(ESTIMATE));
    expect(await d.door(await d.place(chosen))).toEqual(estimated(ESTIMATE));
    expect(await d.find(ESTIMATE.address)).toMatchObject([{ remembered: false }]);

    expect(await edit({ to: km(2) })).toEqual(known(km(2)));
    expect(await d.door(await d.byAddress(ESTIMATE.address))).toEqual(known(km(2)));
  });

  test("comes by a file, by REST, and from a shop that has no point of its own", async () => {
    const d = await open();
    const { zoneId, merchantId } = d;
    const post = (path, body, type = "application/json") =>
      fetch(t.url + path, { method: "POST", headers: { ...t.admin.headers, "content-type": type }, body });
    const placedAt = t.clock.now().toISOString();
    const file = `id,merchant,address,placed_at\n1,Noodle Bar,${ESTIMATE.address},${placedAt}`;
    await (await post(`/imports?zoneId=${zoneId}`, file, "text/csv")).text();
    const rest = await post(
      `${BASE_PATH}/deliveries`,
      JSON.stringify({ merchantId, address: ESTIMATE.address }),
    );
    expect(await rest.json()).toMatchObject(estimated(ESTIMATE));

    async function fromShop(kind, topic, order) {
      const { url } = await d.send(
        "createShopConnection",
        { input: { merchantId, kind, secret: SECRET } },
        "url",
      );
      await sendAsShop(kind, url, topic, order);
      await t.settled();
    }
    await fromShop("WOOCOMMERCE", "order.created", wooOrder(t.clock.now(), ESTIMATE.address));
    const withPoint = shopifyOrder(t.clock.now(), km(1.6));
    withPoint.shipping_address.address1 = ESTIMATE.address;
    await fromShop("SHOPIFY", "orders/updated", withPoint);

    const orders = await t.db.order.findMany({ where: { zoneId }, orderBy: { number: "asc" } });
    expect(orders.map(({ doorSource }) => doorSource)).toEqual(["ESTIMATE", "ESTIMATE", "ESTIMATE", null]);
  });

  test("releases a held order when a map comes", async () => {
    const d = await open();
    const noMapYet = vi.spyOn(t.services.maps, "current").mockResolvedValue(undefined);
    const orderId = await d.byAddress(ESTIMATE.address);
    expect(await d.door(orderId)).toMatchObject({ addressUnclear: true });
    noMapYet.mockRestore();
    t.services.addresses.mapCheckedForHeld = undefined;
    await lookUpHeldAddresses(t.services);
    expect(await d.door(orderId)).toEqual(estimated(ESTIMATE));
  });

  test("that a form chose gives way to the address server's house", async () => {
    const d = await open();
    const house = { lat: 45.0139, lon: 9.0002 };
    const properties = { type: "house", street: "Mill Lane", housenumber: "108" };
    const features = [{ geometry: { coordinates: [house.lon, house.lat] }, properties }];
    const geocoderUrl = await serveOnLoopback(() => [200, { features }]);
    await d.act("updateZone", { zoneId: d.zoneId, input: { geocoderUrl, geocoderKind: "NOMINATIM" } });
    const orderId = await d.place({ address: ESTIMATE.address, to: ESTIMATE.at, doorEstimated: true });
    expect(await d.door(orderId)).toEqual(known(house));
  });
});

describe("a customer's pin", () => {
  const FIELDS = `${DOOR} pinnedByCustomer pinArea { lat } dueAt`;
  const pin = async (token, to) => {
    const { result } = await t.nobody.ask(mutation("placePin", { token, to }, FIELDS));
    await t.settled();
    return result;
  };
  const refusal = (token, to) => t.nobody.refusal(mutation("placePin", { token, to }));

  test("releases their order with a new fee and promise, and no other", async () => {
    const d = await open();
    const riderId = await d.addRider();
    await d.send("setMoneyRules", {
      zoneId: d.zoneId,
      input: { feeRule: { base: 100, bands: [{ overKm: 2.5, extra: 300 }] } },
    });
    const [orderId, other] = [await d.byAddress(VAGUE), await d.byAddress(VAGUE)];
    expect((await d.alerts())[0].remedies).toContain("ASK_CUSTOMER");
    const token = await d.tokenOf(orderId);
    await d.pass(45);

    const { dueAt, ...pinned } = await pin(token, km(3));
    expect(pinned).toMatchObject({ ...known(km(3)), pinnedByCustomer: true });
    expect(minutesBetween(t.clock.now(), dueAt)).toBeGreaterThan(10);
    expect(await d.read("order", { id: orderId }, "fee riderId lateMinutes")).toEqual({
      fee: 400,
      riderId,
      lateMinutes: 0,
    });
    const unclear = (await d.alerts()).filter(({ kind }) => kind === "ADDRESS_UNCLEAR");
    expect(unclear).toMatchObject([{ orderId: other }]);
    expect(await d.door(await d.byAddress(VAGUE))).toMatchObject({ addressUnclear: true });

    await pin(token, km(2));
    await pin(token, km(2));
    const edits = (await d.order(orderId)).events.filter(({ type }) => type === "ORDER_UPDATED");
    expect(edits).toMatchObject([{ actorRole: "CUSTOMER" }, { actorRole: "CUSTOMER" }]);
    expect(await refusal(token, km(30))).toMatchObject({ code: "OUTSIDE_ZONE", field: "to" });
    expect(await refusal(token, { lat: 91, lon: 0 })).toMatchObject({ code: "INVALID_INPUT" });

    await d.act("reportPickedUp", { riderId, orderIds: [orderId] });
    expect(await refusal(token, km(1))).toMatchObject({ code: "IMPOSSIBLE_TRANSITION" });
    expect((await t.nobody.ask(query("tracking", { token }, FIELDS))).result.pinArea).toBeNull();
    await d.act("reportDelivered", { riderId, orderId });
    await d.pass(121);
    expect(await refusal(token, km(1))).toMatchObject({ code: "NOT_FOUND", field: "token" });
  });

  test("is not moved back by a request that is sent again", async () => {
    const d = await open();
    const [token, other] = [
      await d.tokenOf(await d.byAddress(VAGUE)),
      await d.tokenOf(await d.byAddress(VAGUE)),
    ];
    const send = async (args) => (await t.nobody.ask(mutation("placePin", args, DOOR))).result;
    const requests = [
      { token, to: km(1), requestId: "first" },
      { token, to: km(1), requestId: "unmoved" },
      { token, to: km(2), requestId: "moved" },
    ];
    for (const request of requests) await send(request);
    for (const request of requests) expect(await send(request)).toEqual(known(km(2)));
    expect(await send({ token: other, to: km(3), requestId: "first" })).toEqual(known(km(3)));

    await d.act("cancelOrder", {
      orderId: (await t.db.order.findUnique({ where: { trackingToken: token } })).id,
    });
    expect(await send(requests[0])).toMatchObject({ addressUnclear: false });
  });

  test("is taken for a booking, and only so often", async () => {
    const d = await open();
    const orderId = await d.byAddress(VAGUE, { deliverFrom: d.inMinutes(600) });
    const { trackingToken: token, dueAt } = await d.order(orderId);
    const feed = t.nobody.subscribe(subscription("tracking", { token }, FIELDS));
    expect((await feed.next()).result.pinArea).toHaveLength(4);
    await pin(token, km(2));
    expect((await feed.until(({ result }) => !result.addressUnclear)).result).toMatchObject({
      to: km(2),
      dueAt,
    });
    for (let move = 1; move < 10; move++) await pin(token, km(2, move / 10));
    expect(await refusal(token, km(1))).toMatchObject({ code: "RATE_LIMITED" });
    expect(await d.read("order", { id: orderId }, "booked")).toEqual({ booked: true });
  });

  test("is asked for by text, also when an edit loses the door", async () => {
    const texts = [];
    t.services.config.twilioUrl = await serveOnLoopback((_request, form) => {
      texts.push(new URLSearchParams(String(form)).get("Body"));
      return [201, { sid: `SM${texts.length}`, status: "delivered", error_code: null }];
    });
    const d = await open();
    const input = {
      accountSid: `AC${"0".repeat(32)}`,
      authToken: "token",
      sender: "+390212345678",
      language: "en",
    };
    await d.send("setSmsAccount", { zoneId: d.zoneId, input });
    const customerPhone = "347 555 0100";
    await d.byAddress(VAGUE, { customerPhone });
    const orderId = await d.byAddress(HOUSE.address, { customerPhone });
    await d.act("updateOrder", { orderId, input: { address: VAGUE } });
    await pin(await d.tokenOf(orderId), km(2));
    expect(texts.map((text) => /cannot find|Follow/.exec(text)[0])).toEqual([
      "cannot find",
      "Follow",
      "cannot find",
    ]);
  });
});

describe("a learned door", () => {
  const REAL = { lat: 45.0143217, lon: 9.0004321 };

  async function delivering() {
    const d = await open();
    const riderId = await d.addRider();
    const rider = await t.as("RIDER", { riderId });
    const customer = { address: ESTIMATE.address, customerPhone: "347 555 0100" };
    const orderId = await d.placeCarried(riderId, { to: null, ...customer });
    await d.pass(6);
    const report = (position) =>
      rider.ask(mutation("reportPosition", { riderId, position, accuracyMeters: 8 }));
    async function deliver() {
      await report(REAL);
      await rider.ask(mutation("reportDelivered", { riderId, orderId }));
      await t.settled();
    }
    return { ...d, riderId, orderId, customer, report, deliver };
  }

  test("serves the next order until it is forgotten", async () => {
    const d = await delivering();
    await d.deliver();
    expect(await d.door(d.orderId)).toEqual(estimated(ESTIMATE));
    await d.pass(1);
    expect(await d.door(await d.place({ to: null, ...d.customer }))).toEqual(known(REAL));
    await t.admin.ask(mutation("forgetPin", { zoneId: d.zoneId, address: ESTIMATE.address }, ""));
    expect(await d.find(ESTIMATE.address)).toMatchObject([{ precision: "INTERPOLATED" }]);
    const customer = { merchantId: d.merchantId, phone: d.customer.customerPhone };
    expect(await d.read("returningCustomer", customer, "doorInDoubt")).toEqual({ doorInDoubt: true });
  });

  test("serves the same house however it is written, and is forgotten for all of them", async () => {
    const d = await delivering();
    await d.deliver();
    const address = "108 Mill Ln, flat 2";
    const neighbour = { address, customerPhone: "347 555 0199" };
    expect(await d.door(await d.place({ to: null, ...neighbour }))).toEqual(known(REAL));
    expect(await d.find("300 Mill Ln, flat 2")).toMatchObject([{ precision: "INTERPOLATED" }]);

    await t.admin.ask(mutation("forgetPin", { zoneId: d.zoneId, address }, ""));
    expect(await d.find(ESTIMATE.address)).toMatchObject([{ precision: "INTERPOLATED" }]);
    const customer = { merchantId: d.merchantId, phone: neighbour.customerPhone };
    expect(await d.read("returningCustomer", customer, "doorInDoubt")).toEqual({ doorInDoubt: true });
  });

  test("does not replace a person's pin, and is not taken from a rider who is riding", async () => {
    const pinned = await delivering();
    await pinned.place({ address: ESTIMATE.address, to: km(1.55), rememberPin: true });
    await pinned.pass(1);
    await pinned.deliver();
    expect(await pinned.find(ESTIMATE.address)).toMatchObject([{ at: km(1.55) }]);

    const riding = await delivering();
    await riding.report(km(1.5));
    await riding.pass(0.25);
    await riding.deliver();
    expect(await riding.find(ESTIMATE.address)).toMatchObject([{ remembered: false }]);
  });

  test("and a customer's pin are in nothing stored after erasure", async () => {
    await t.db.zone.deleteMany();
    const d = await delivering();
    await d.deliver();
    await d.pass(1);
    await d.act("reportPosition", { riderId: d.riderId, position: REAL });
    const pinned = await d.byAddress(VAGUE, { customerPhone: d.customer.customerPhone });
    const token = await d.tokenOf(pinned);
    for (const lat of [45.0212345, 45.0312345]) await d.act("placePin", { token, to: { lat, lon: 9 } });
    await d.act("cancelOrder", { orderId: pinned });

    const PLACES = /45\.0143217|45\.0[23]12345/;
    async function found() {
      const records = await Promise.all((await d.stages()).map(({ record }) => decompressRecord(record)));
      const stages = records.map((record) => JSON.stringify(record)).filter((json) => PLACES.test(json));
      return [...stages, ...(await searchBackup(t, PLACES))];
    }
    expect((await found()).length).toBeGreaterThan(2);
    await t.admin.ask(mutation("eraseCustomer", { phone: d.customer.customerPhone }, ""));
    expect(await found()).toEqual([]);
    expect(await d.refusal("placePin", { token, to: km(1) })).toMatchObject({ code: "NOT_FOUND" });
  });
});
