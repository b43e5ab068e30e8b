import sharp from "sharp";
import { describe, expect, test } from "vitest";
import { mutation, openDistrict } from "../../testing/district.js";
import { useServer } from "../../testing/index.js";

const t = useServer({ config: { allowPrivateWebhooks: true } });

async function carrying(settings = {}, input = {}) {
  const d = await openDistrict(t, settings);
  const riderId = await d.addRider();
  return {
    d,
    riderId,
    orderId: await d.placeCarried(riderId, input),
    rider: await t.as("RIDER", { riderId }),
  };
}

describe("proof of delivery", () => {
  const photo = () =>
    sharp({ create: { width: 2000, height: 1000, channels: 3, background: "teal" } })
      .withExif({ IFD0: { Copyright: "private detail" } })
      .jpeg()
      .toBuffer();

  test("a photo is needed, checked, shrunk, stripped of its metadata, and erased with the customer", async () => {
    const { d, riderId, orderId } = await carrying({ proofOfDelivery: "PHOTO" });
    const refusal = async (more) => (await d.refusal("reportDelivered", { riderId, orderId, ...more })).code;
    expect(await refusal({})).toBe("PROOF_NEEDED");
    expect(
      await refusal({ image: Buffer.from("<svg xmlns='http://www.w3.org/2000/svg'/>").toString("base64") }),
    ).toBe("INVALID_INPUT");
    expect(await refusal({ image: (await photo()).subarray(0, 400).toString("base64") })).toBe(
      "INVALID_INPUT",
    );
    expect(await refusal({ image: "a".repeat(900_000) })).toBe("LIMIT_EXCEEDED");

    const tap = { riderId, orderId, image: (await photo()).toString("base64") };
    await d.act("reportDelivered", tap);
    await d.act("reportDelivered", tap);
    const stored = async () => (await t.admin.ask(`{ proofImage(orderId: "${orderId}") }`)).proofImage;
    const jpeg = Buffer.from((await stored()).split(",")[1], "base64");
    const { width, exif } = await sharp(jpeg).metadata();
    expect([width, exif, (await photo()).includes("private detail")]).toEqual([1280, undefined, true]);
    await t.admin.ask(mutation("eraseCustomer", { orderId }, ""));
    expect(await stored()).toBeNull();
  });

  test("the PIN is on the tracking page and out of the rider's reach", async () => {
    const { d, riderId, orderId, rider } = await carrying({ proofOfDelivery: "PIN" });
    expect((await rider.ask(`{ order(id: "${orderId}") { trackingToken trackingUrl } }`)).order).toEqual({
      trackingToken: null,
      trackingUrl: null,
    });
    const { deliveryPin: pin } = await d.read(
      "tracking",
      { token: (await d.order(orderId)).trackingToken },
      "deliveryPin",
    );
    await rider.ask(mutation("reportDelivered", { riderId, orderId, pin }));
    expect(await d.read("order", { id: orderId }, "state proofSkipped")).toEqual({
      state: "DELIVERED",
      proofSkipped: false,
    });
  });

  test("after five wrong PINs even the right one fails, and the way round is recorded", async () => {
    const { d, riderId, orderId } = await carrying({ proofOfDelivery: "PIN" });
    const { deliveryPin } = await t.db.order.findUnique({ where: { id: orderId } });
    for (const pin of ["a", "a", "b", "c", "d"])
      await d.refusal("reportDelivered", { riderId, orderId, pin });
    expect(await d.read("order", { id: orderId }, "pinTriesLeft")).toEqual({ pinTriesLeft: 1 });
    await d.refusal("reportDelivered", { riderId, orderId, pin: "e" });
    expect((await d.refusal("reportDelivered", { riderId, orderId, pin: deliveryPin })).message).toMatch(
      "Too many",
    );
    await d.act("reportDelivered", { riderId, orderId, noProofReason: "Phone was flat" });
    const { proofSkipped, events } = await d.read(
      "order",
      { id: orderId },
      "proofSkipped events { type detail }",
    );
    expect(proofSkipped).toBe(true);
    expect(events).toContainEqual({ type: "ORDER_PROOF_SKIPPED", detail: "Phone was flat" });
  });

  test("a merchant's choice goes before the zone's", async () => {
    const d = await openDistrict(t, { proofOfDelivery: "PHOTO" });
    await d.send("updateMerchant", { merchantId: d.merchantId, input: { proofOfDelivery: "NONE" } });
    expect(await d.read("order", { id: await d.place() }, "proofMethod")).toEqual({ proofMethod: "NONE" });
  });
});

describe("undo", () => {
  async function memories({ zoneId }) {
    await t.settled();
    const rows = await t.db.memory.findMany({ where: { zoneId }, orderBy: { kind: "asc" } });
    return rows.flatMap(({ memory }) => memory ?? []);
  }

  test("a wrong delivery goes back into the bag, teaches nothing, and the webhook hears of it", async () => {
    const { d, riderId, orderId, rider } = await carrying();
    const input = { zoneId: d.zoneId, url: `${t.url}/none`, eventTypes: ["ORDER_DELIVERED"] };
    const { webhook } = await d.send("createWebhook", { input }, "webhook { id }");
    await d.send("updateWebhook", { id: webhook.id, input: { paused: true } });
    await d.pass(5);
    const before = await memories(d);
    const tap = { riderId, orderId, at: t.clock.now() };
    await rider.ask(mutation("reportDelivered", tap));
    expect(await memories(d)).not.toEqual(before);

    await d.pass(1);
    await rider.ask(mutation("undoRiderReport", { riderId, orderId, report: "DELIVERED" }));
    await rider.ask(mutation("reportDelivered", tap));
    expect(await d.order(orderId)).toMatchObject({ state: "PICKED_UP", deliveredAt: null });
    expect((await d.rider(riderId)).route).toMatchObject([{ orderId, kind: "DROPOFF" }]);
    expect(await memories(d)).toEqual(before);
    const sent = await t.db.webhookDelivery.findMany({ where: { orderId }, orderBy: { sequence: "asc" } });
    expect(JSON.parse(sent[1].body)).toMatchObject({
      type: "ORDER_REPORT_UNDONE",
      data: { undone: "ORDER_DELIVERED", order: { state: "PICKED_UP" } },
    });
  });

  test("after two minutes only a dispatcher can undo a pickup, which can then be made again", async () => {
    const { d, riderId, orderId, rider } = await carrying();
    await d.pass(3);
    const undo = { riderId, orderId, report: "PICKED_UP" };
    expect((await rider.refusal(mutation("undoRiderReport", undo))).message).toMatch("Ask the dispatcher");
    await d.act("undoRiderReport", undo);
    expect(await d.order(orderId)).toMatchObject({ kitchenState: "RECEIVED", pickedUpAt: null, riderId });
    expect(await memories(d)).toEqual([{}]);
    expect((await d.rider(riderId)).route.map(({ kind }) => kind)).toEqual(["PICKUP", "DROPOFF"]);
    await d.act("reportPickedUp", { riderId, orderIds: [orderId] });
    await d.act("reportDelivered", { riderId, orderId });
    expect((await d.order(orderId)).state).toBe("DELIVERED");
  });
});
