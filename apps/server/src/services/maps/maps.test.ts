import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdir, rm, writeFile } from "node:fs/promises";
import { createServer } from "node:http";
import { join } from "node:path";
import polyline from "@googlemaps/polyline-codec";
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { TOWN, townMap } from "../../../../../packages/places/src/testing/town.js";
import { addMap } from "../../platform/maps/add-map.js";
import { ValhallaEngine } from "../../platform/roads/valhalla/engine.js";
import { loadZone } from "../../store/loaders.js";
import { minutesBetween, openDistrict, query } from "../../testing/district.js";
import { startTestServer, useServer } from "../../testing/server.js";
import { rideOnMap } from "../roads/ride-on-map.js";
import { wooOrder } from "../shops/testing/orders.js";
import { connectShop } from "../shops/testing/shop.js";

const server = useServer();
const { at, house, restaurant } = TOWN;
/** Just across the river from the restaurant, and 3.8 km from it by the bridge. */
const OPPOSITE = house("North Quay", 2);

async function upload(body, client = server.admin) {
  const response = await fetch(`${server.url}/map?name=town.osm.pbf`, {
    method: "POST",
    headers: client.headers,
    body,
  });
  return JSON.parse((await response.text()).trim().split("\n").at(-1));
}

async function openTownZone(settings = {}) {
  const district = await openDistrict(server, settings);
  await district.act("updateMerchant", { merchantId: district.merchantId, input: { at: restaurant } });
  const order = (id, fields) => district.read("order", { id }, fields);
  return { ...district, order };
}

beforeAll(async () => expect(await upload(townMap())).toEqual({ done: true }));
afterAll(() => rm(server.services.config.dataDir, { recursive: true }));

describe("roads", () => {
  test("quotes, promises, plans, previews and lines all go by the bridge", async () => {
    const { merchantId, addRider, placeReady, order, read } = await openTownZone();
    const acrossTheRiver = await addRider(at(-800, 100));
    const sameBank = await addRider(at(-200, -500));
    const quote = await read("quoteDelivery", { input: { merchantId, to: OPPOSITE } }, "km");
    expect(quote.km).toBeCloseTo(3.86, 1);

    const orderId = await placeReady({ to: OPPOSITE });
    const { riderId, dueAt, eta } = await order(orderId, "riderId dueAt eta");
    expect(riderId).toBe(sameBank);
    const near = await order(await placeReady({ to: house("South Quay", 4) }), "dueAt");
    expect(minutesBetween(near.dueAt, dueAt)).toBeGreaterThan(10);
    const { route, routeLine, routePolyline } = await read(
      "rider",
      { id: sameBank },
      "route { orderId km } routeLine { lat lon } routePolyline",
    );
    expect(route.findLast((stop) => stop.orderId === orderId).km).toBeGreaterThan(3.5);
    expect(routeLine).toContainEqual(at(1000, 100));
    expect(polyline.decode(routePolyline)).toEqual(
      routeLine.map(({ lat, lon }) => [expect.closeTo(lat, 4), expect.closeTo(lon, 4)]),
    );

    const [{ stage }] = (await order(orderId, "assignments { stage { routeLines { riderId polyline } } }"))
      .assignments;
    expect(stage.routeLines.map(({ riderId }) => riderId)).toEqual([sameBank]);
    expect(polyline.decode(stage.routeLines[0].polyline)).toContainEqual(
      polyline.decode(polyline.encode([Object.values(at(1000, 100))]))[0],
    );

    const preview = await read(
      "previewAssignment",
      { orderId, riderId: acrossTheRiver },
      "orders { order { id } etaAfter }",
    );
    expect(
      minutesBetween(eta, preview.orders.find((one) => one.order.id === orderId).etaAfter),
    ).toBeGreaterThan(5);
  });

  test("each vehicle has its own roads, and the walk to a far door counts and is raised", async () => {
    const map = await server.services.maps.current();
    const westward = { from: house("Mill Street", 6), to: house("Mill Street", 3) };
    const km = async (vehicle, leg) => (await rideOnMap(map, { vehicle, ...leg })).km;
    expect(await km("walking", westward)).toBeCloseTo(0.3, 1);
    expect(await km("car", westward)).toBeGreaterThan(0.7);

    const { addRider, placeReady, alerts, order, act } = await openTownZone();
    await addRider(restaurant);
    const orderId = await placeReady({ to: at(-800, -1800) });
    expect(minutesBetween(server.clock.now(), (await order(orderId, "eta")).eta)).toBeGreaterThan(870 / 80);
    expect(await alerts()).toMatchObject([
      { kind: "OFF_ROAD", orderId, message: expect.stringMatching(/is (899|90\d) m from/) },
    ]);
    await act("updateOrder", { orderId, input: { to: at(-800, -1800) } });
    expect(await alerts()).toEqual([]);
  });

  test("a zone with many orders gets each of its legs measured before its plan is published", async () => {
    const { zoneId, addRider, send, merchantId, act, read, stages } = await openTownZone({
      stageOnEvents: false,
      solveSeconds: 0.2,
    });
    const riders = [
      await addRider(at(0, -500), { capacity: 12 }),
      await addRider(at(0, 500), { capacity: 12, vehicle: "MOTORCYCLE" }),
    ];
    for (const street of ["Quarry Road", "Orchard Lane"]) {
      for (let number = 1; number <= 17; number++)
        await send("placeOrder", { input: { merchantId, to: house(street, number) } });
    }
    await act("reoptimize", { zoneId });
    const { route } = await read("rider", { id: riders[0] }, "route { km at { lat lon } }");
    const zone = await loadZone(server.services, zoneId);
    const rides = await server.services.roads.directRides(
      zone,
      route.slice(1).map((stop, index) => ({ from: route[index].at, to: stop.at })),
    );
    expect(route.length).toBeGreaterThan(10);
    expect(route.slice(1).map(({ km }) => km)).toEqual(rides.map(({ meters }) => meters / 1000));

    const [{ id, roadFallback }] = await stages();
    const { whatIf } = await server.admin.ask(`{ whatIf(stageId: "${id}", input: {}) { changes { kind } } }`);
    expect([roadFallback, whatIf.changes]).toEqual([null, []]);
  });

  test("when the engine fails, the stage uses straight lines and says so", async () => {
    const { zoneId, addRider, placeReady, order, read } = await openTownZone();
    await addRider(at(400, -700));
    vi.spyOn(ValhallaEngine.prototype, "start").mockImplementation(() =>
      spawn(process.execPath, ["-e", ""], { stdio: ["ignore", "ignore", "ignore", "ipc"] }),
    );
    vi.spyOn(server.services.roads, "engineOf").mockResolvedValue({
      engine: new ValhallaEngine("none"),
      profileOf: (vehicle) => vehicle,
    });
    expect((await order(await placeReady({ to: house("Hill Street", 3) }), "eta")).eta).not.toBeNull();
    expect(
      (await read("zone", { id: zoneId }, "lastStage { roadFallback }")).lastStage.roadFallback,
    ).toContain("routing engine failed");
  });
});

describe("addresses", () => {
  test("an order or a merchant can be given by a sure address alone, and an unclear one is refused with its candidates", async () => {
    const { zoneId, merchantId, send, refusal, read } = await openTownZone();
    const to = house("Quarry Road", 7);
    expect(await read("findAddress", { zoneId, text: "7 quarry rd" }, "label precision sure")).toEqual([
      { label: "7 Quarry Road, Testford", precision: "EXACT", sure: true },
    ]);
    expect(
      await send("placeOrder", { input: { merchantId, address: "Flat 2, 7 Quarry Rd" } }, "to { lat lon }"),
    ).toEqual({ to });
    expect(
      await send(
        "createMerchant",
        { input: { zoneId, name: "Bakery", address: "Quarry Road 7" } },
        "at { lat lon }",
      ),
    ).toEqual({ at: to });
    expect(await refusal("placeOrder", { input: { merchantId, address: "9 4th Avenue" } })).toMatchObject({
      code: "ADDRESS_UNCLEAR",
      candidates: [{ precision: "EXACT" }, { precision: "EXACT" }],
    });
    expect(await read("quoteDelivery", { input: { merchantId, address: "Nowhere 1" } }, "reason")).toEqual({
      reason: "ADDRESS_UNCLEAR",
    });
    expect((await refusal("placeOrder", { input: { merchantId } })).field).toBe("input.to");
  });

  test("a held order waits for a pin, which the next order to that address gets until its customer is erased", async () => {
    const { merchantId, addRider, act, order, alerts, refusal } = await openTownZone();
    const riderId = await addRider(restaurant);
    const input = { merchantId, address: "99 Quarry Road" };
    const { id: orderId } = await act("placeOrder", { input: { ...input, holdIfUnclear: true } }, "id");
    expect(await order(orderId, "addressUnclear riderId")).toEqual({ addressUnclear: true, riderId: null });
    expect(await alerts()).toMatchObject([{ kind: "ADDRESS_UNCLEAR", urgent: true }]);
    expect((await refusal("assignOrder", { orderId, riderId })).message).toContain("Pin it");

    const to = at(900, -880);
    await act("updateOrder", { orderId, input: { to } });
    expect(await order(orderId, "addressUnclear riderId")).toEqual({ addressUnclear: false, riderId });
    expect(
      await act("placeOrder", { input: { ...input, address: "99, quarry road" } }, "to { lat lon }"),
    ).toEqual({ to });
    await act("cancelOrder", { orderId });
    await act("eraseCustomer", { orderId }, "");
    expect((await refusal("placeOrder", { input })).code).toBe("ADDRESS_UNCLEAR");
  });

  test("an order by address that is sent again is the same order, whatever the address finds by then", async () => {
    const { merchantId, send } = await openTownZone();
    const place = async (input, rest = {}) =>
      (
        await send(
          "placeOrder",
          { input: { merchantId, address: "99 Quarry Road", ...input }, ...rest },
          "id",
        )
      ).id;
    const held = { externalId: "1", note: "Ring", holdIfUnclear: true };
    const orderId = await place(held);
    await send("updateOrder", { orderId, input: { to: at(500, 900), note: "Knock" } });
    expect(await place(held)).toBe(orderId);

    const again = () => Promise.all([place({ externalId: "2" }), place({}, { requestId: "3" })]);
    const ids = await again();
    await send("cancelOrder", { orderId });
    await send("eraseCustomer", { orderId }, "");
    expect(await again()).toEqual(ids);
  });

  test("the guess of a held order is not offered as a returning customer's door", async () => {
    const { merchantId, send, read } = await openTownZone();
    const phone = "555 0100";
    await send("placeOrder", {
      input: { merchantId, address: "Somewhere", customerPhone: phone, holdIfUnclear: true },
    });
    expect(await read("returningCustomer", { merchantId, phone }, "address")).toBeNull();
  });

  test("an edited address moves the door only if it surely means another place, and is refused if it may", async () => {
    const { merchantId, send, refusal } = await openTownZone();
    const to = at(500, 900);
    const input = { merchantId, address: "7 Quarry Road", to, rememberPin: true };
    const { id: orderId } = await send("placeOrder", { input }, "id");
    const edit = (address) => send("updateOrder", { orderId, input: { address } }, "to { lat lon }");
    expect(await edit("Flat 2, 7 Quarry Road")).toEqual({ to });
    expect((await refusal("updateOrder", { orderId, input: { address: "9 4th Avenue" } })).code).toBe(
      "ADDRESS_UNCLEAR",
    );
    expect(await edit("3 Mill Street")).toEqual({ to: house("Mill Street", 3) });
  });

  test("a remembered pin says so, never beats an exact match far away unasked, and can be forgotten", async () => {
    const { zoneId, merchantId, send, read, refusal } = await openTownZone();
    const [address, phone, wrong] = ["7 Quarry Road", "555 0100", at(500, 900)];
    const pin = (to, more = {}) =>
      send("placeOrder", { input: { merchantId, address, to, rememberPin: true, ...more } }, "id");
    const find = (text) => read("findAddress", { zoneId, text }, "at { lat lon } remembered sure");
    const returning = () => read("returningCustomer", { merchantId, phone }, "doorInDoubt");

    await pin(wrong, { customerPhone: phone });
    expect((await refusal("placeOrder", { input: { merchantId, address } })).code).toBe("ADDRESS_UNCLEAR");
    expect(await find(address)).toEqual([
      { at: house("Quarry Road", 7), remembered: false, sure: false },
      { at: wrong, remembered: true, sure: false },
    ]);
    expect(await returning()).toEqual({ doorInDoubt: true });

    const gate = at(-330, -860);
    await pin(gate);
    expect(await find(address)).toEqual([{ at: gate, remembered: true, sure: true }]);
    const forget = (text) => send("forgetPin", { zoneId, address: text }, "");
    expect([await forget("7, quarry road"), await forget(address)]).toEqual([true, false]);
    expect(await find(address)).toEqual([{ at: house("Quarry Road", 7), remembered: false, sure: true }]);

    const { id: orderId } = await pin(wrong, { address: "The Old Forge" });
    server.clock.advance(1);
    await pin(wrong, { address: "The Old Forge", customerPhone: phone });
    expect(await returning()).toEqual({ doorInDoubt: false });
    server.clock.advance(1);
    await send("updateOrder", { orderId, input: { to: gate } });
    expect(await find("The Old Forge")).toMatchObject([{ at: gate }]);
    await forget("The Old Forge");
    expect([await find("The Old Forge"), await returning()]).toEqual([[], { doorInDoubt: true }]);
    await send("updateOrder", { orderId, input: { to: wrong, rememberPin: false } });
    expect(await find("The Old Forge")).toEqual([]);
  });

  test("a returning customer's door is in doubt if it was carried over from another address", async () => {
    const { merchantId, send, read } = await openTownZone();
    const [phone, to] = ["555 0100", at(500, 900)];
    const isInDoubt = async () =>
      (await read("returningCustomer", { merchantId, phone }, "doorInDoubt")).doorInDoubt;
    function place(address, more = {}) {
      server.clock.advance(1);
      return send("placeOrder", { input: { merchantId, customerPhone: phone, address, to, ...more } }, "id");
    }
    await place("The Old Forge");
    await place("The Old Forge, flat 2");
    expect(await isInDoubt()).toBe(false);
    await place("The Windmill");
    expect(await isInDoubt()).toBe(true);
    await place("The Windmill", { rememberPin: true });
    expect(await isInDoubt()).toBe(false);

    const { id: orderId } = await place("The Tannery", { to: at(600, 900) });
    expect(await isInDoubt()).toBe(false);
    await send("updateOrder", { orderId, input: { address: "The Granary", to: at(600, 900) } });
    expect(await isInDoubt()).toBe(true);
  });

  test("another number on the same street never keeps the old door", async () => {
    const { merchantId, send, refusal } = await openTownZone();
    const input = { merchantId, address: "99 Quarry Road", to: at(960, -880) };
    const { id: orderId } = await send("placeOrder", { input }, "id");
    const edit = (more) => send("updateOrder", { orderId, input: more }, "addressUnclear to { lat lon }");
    const address = "120 Quarry Road";
    expect((await refusal("updateOrder", { orderId, input: { address } })).code).toBe("ADDRESS_UNCLEAR");
    expect(await edit({ address, holdIfUnclear: true })).toMatchObject({ addressUnclear: true });
    for (const number of [7, 8]) {
      const to = house("Quarry Road", number);
      expect(await edit({ address: `${number} Quarry Road` })).toEqual({ addressUnclear: false, to });
    }
  });

  test("an edit to an address that cannot be found holds the order, until it is pinned or changed back", async () => {
    const { merchantId, addRider, act, order } = await openTownZone();
    const riderId = await addRider(restaurant);
    const to = at(500, 900);
    const input = { merchantId, address: "The Old Forge", to, rememberPin: true };
    const { id: orderId } = await act("placeOrder", { input }, "id");
    async function edit(more) {
      await act("updateOrder", { orderId, input: more });
      return order(orderId, "addressUnclear riderId to { lat lon }");
    }
    const [held, planned] = [
      { addressUnclear: true, riderId: null, to },
      { addressUnclear: false, riderId, to },
    ];
    expect(await edit({ address: "the old forge, flat 2" })).toEqual(planned);
    expect(await edit({ address: "The Windmill" })).toEqual(held);
    expect(await edit({ address: "The Old Forge" })).toEqual(planned);
    expect(await edit({ address: "The Windmill", to })).toEqual(planned);
  });

  test("food in a bag is not sent on to the old door unannounced", async () => {
    const { addRider, placeCarried, act, rider, refusal, alerts } = await openTownZone();
    const riderId = await addRider(restaurant);
    const orderId = await placeCarried(riderId, { to: house("Quarry Road", 7), address: "7 Quarry Road" });
    const input = { address: "The Windmill" };
    await act("updateOrder", { orderId, input });
    expect((await rider(riderId)).route).toMatchObject([{ orderId, kind: "DROPOFF" }]);
    expect(await alerts()).toMatchObject([
      { kind: "ADDRESS_UNCLEAR", message: expect.stringContaining("Rider 1 still has the old one") },
    ]);
    await act("reportFailed", { riderId, orderId, reason: "Wrong door" });
    expect((await refusal("retryOrder", { orderId, cookAgain: false })).message).toContain("Pin it");
    await act("updateOrder", { orderId, input: { to: house("Quarry Road", 9) } });
    await act("retryOrder", { orderId, cookAgain: false });
    expect(await alerts()).toEqual([]);
  });

  test("a merchant's new address moves its door, or is refused", async () => {
    const { merchantId, send, refusal } = await openTownZone();
    const edit = (input) => send("updateMerchant", { merchantId, input }, "at { lat lon }");
    expect(await edit({ address: "Behind the station" })).toEqual({ at: restaurant });
    expect(await edit({ address: "7 Quarry Road" })).toEqual({ at: house("Quarry Road", 7) });
    const input = { address: "The Windmill" };
    expect((await refusal("updateMerchant", { merchantId, input })).code).toBe("ADDRESS_UNCLEAR");
    expect(await edit({ ...input, at: restaurant })).toEqual({ at: restaurant });
  });

  test("a file's orders are found by address, and an unclear one is held", async () => {
    const { zoneId } = await openTownZone();
    const body = `id,merchant,address,placed_at\n1,Noodle Bar,7 Quarry Road,${server.clock.now().toISOString()}\n2,Noodle Bar,Somewhere,${server.clock.now().toISOString()}`;
    const response = await fetch(`${server.url}/imports?zoneId=${zoneId}`, {
      method: "POST",
      headers: server.admin.headers,
      body,
    });
    expect((await response.json()).counts).toMatchObject({ added: 2 });
    expect(
      await server.db.order.findMany({ where: { zoneId }, orderBy: { externalId: "asc" } }),
    ).toMatchObject([{ ...house("Quarry Road", 7), addressUnclear: false }, { addressUnclear: true }]);
  });

  test("an import finds pickups by their addresses, and tells one branch from another", async () => {
    const { zoneId } = await openTownZone();
    const rows = ["3 Mill Street", "9 Quarry Road", "Somewhere"].map(
      (pickup) => `Wok,${pickup},7 Quarry Road,${server.clock.now().toISOString()}`,
    );
    const body = ["Pickup Name,Pickup Address,Delivery Address,Order Time", ...rows].join("\n");
    const send = async (body) =>
      (
        await fetch(`${server.url}/imports?zoneId=${zoneId}`, {
          method: "POST",
          headers: server.admin.headers,
          body,
        })
      ).json();
    const rejected = [{ row: 4, cause: 'Pickup at "Somewhere": The address was not found' }];
    expect(await send(body)).toMatchObject({ counts: { added: 2, newMerchants: 2 }, rejected });
    expect(
      await server.db.merchant.findMany({ where: { zoneId, name: "Wok" }, orderBy: { address: "asc" } }),
    ).toMatchObject([{ ...house("Mill Street", 3), address: "3 Mill Street" }, house("Quarry Road", 9)]);
    expect(await send(body)).toMatchObject({ counts: { added: 0, known: 2 }, rejected });
    // The map lacks this address, but the zone has the merchant.
    expect((await send(body.replace("Wok,Somewhere", "Noodle Bar,Somewhere"))).counts).toMatchObject({
      added: 1,
      newMerchants: 0,
    });
  });

  test.each(["NOMINATIM", "PHOTON"])(
    "a %s server is asked about what the map lacks, and its best guess is not taken as sure",
    async (geocoderKind) => {
      const { zoneId, act, read } = await openTownZone();
      const door = at(500, 1500);
      const facts = { type: "house", housenumber: "4", street: "New Estate", city: "Testford" };
      const requests = [];
      const standIn = createServer(({ url, headers }, response) => {
        requests.push(`${url} ${headers["user-agent"]}`);
        const properties = url.startsWith("/search") ? { geocoding: facts } : facts;
        response.end(
          JSON.stringify({ features: [{ properties, geometry: { coordinates: [door.lon, door.lat] } }] }),
        );
      });
      await once(standIn.listen(0, "127.0.0.1"), "listening");
      onTestFinished(() => void standIn.close().closeAllConnections());
      await act("updateZone", {
        zoneId,
        input: { geocoderUrl: `http://127.0.0.1:${standIn.address().port}`, geocoderKind },
      });
      const find = async (text, complete = true) =>
        (await read("findAddress", { zoneId, text, complete }, "at { lat lon } sure")).slice(0, 1);

      await find("7 Quarry Road");
      await find("4 New Est", false);
      expect(requests).toHaveLength(geocoderKind === "PHOTON" ? 1 : 0);
      for (let again = 0; again < 2; again++)
        expect(await find("4 New Estate")).toEqual([{ at: door, sure: true }]);
      expect(await find("6 New Estate")).toEqual([{ at: door, sure: false }]);
      expect(requests.slice(-2)).toEqual([
        expect.stringMatching(/q=4\+New\+Estate.* Tiffin\//),
        expect.stringContaining("q=6"),
      ]);
    },
  );
});

test("a bad file leaves the map in use, and a newer one is taken up by every server", async () => {
  const { dataDir } = server.services.config;
  const second = await startTestServer({
    config: { dataDir, databaseUrl: server.databaseUrl, worker: false },
    clock: server.clock,
  });
  onTestFinished(second.stop);
  const { merchantId, addRider } = await openTownZone();
  await addRider(restaurant);
  const quote = async () =>
    (await second.admin.ask(query("quoteDelivery", { input: { merchantId, to: OPPOSITE } }, "reason"))).result
      .reason;

  expect((await upload(townMap(), await server.as("DISPATCHER"))).errors[0].extensions.code).toBe(
    "FORBIDDEN",
  );
  expect((await upload(townMap().subarray(0, -50))).error).toContain("cut off");
  expect(await quote()).toBeNull();
  expect(await upload(townMap({ bridge: false }))).toEqual({ done: true });
  await expect.poll(quote, { timeout: 60_000 }).toBe("UNREACHABLE");
});

test("held addresses are looked up again once a map is added, and those that it lacks stay held", async () => {
  const bare = await startTestServer();
  const { dataDir } = bare.services.config;
  onTestFinished(() => bare.stop().then(() => rm(dataDir, { recursive: true })));
  const district = await openDistrict(bare);
  const { merchantId, act, addRider, place, read, inMinutes } = district;
  await act("updateMerchant", { merchantId, input: { at: restaurant } });
  const riderId = await addRider(restaurant);
  const hold = (address, more = {}) => place({ to: null, address, holdIfUnclear: true, ...more });
  const [unsure, cancelled] = [await hold("9 4th Avenue"), await hold("5 Quarry Road")];
  await act("cancelOrder", { orderId: cancelled });
  const booked = await hold("3 Mill Street", { deliverFrom: inMinutes(600) });
  const shop = await connectShop(bare, "WOOCOMMERCE", district);
  const shipping = { address_1: "5 Mill Street", address_2: "round the back by the bins" };
  await shop.send("order.created", wooOrder(bare.clock.now(), "", { shipping }));
  const fromShop = (await shop.orders()).at(-1).id;
  const found = await hold("7 Quarry Road");
  const order = (id) => read("order", { id }, "addressUnclear riderId to { lat lon }");

  // As `tiffin map add` does it, with no word to the server.
  await mkdir(dataDir);
  await writeFile(join(dataDir, "town.osm.pbf"), townMap());
  await addMap(bare.services.maps, join(dataDir, "town.osm.pbf"), "town.osm.pbf", () => undefined);
  await expect
    .poll(() => order(found), { timeout: 30_000 })
    .toEqual({ addressUnclear: false, riderId, to: house("Quarry Road", 7) });
  expect(await order(booked)).toEqual({ addressUnclear: false, riderId: null, to: house("Mill Street", 3) });
  expect(await order(fromShop)).toMatchObject({ addressUnclear: false, to: house("Mill Street", 5) });
  for (const id of [unsure, cancelled]) expect(await order(id)).toMatchObject({ addressUnclear: true });
  expect(await bare.db.order.count({ where: { pinnedAddress: { not: null } } })).toBe(0);
});
