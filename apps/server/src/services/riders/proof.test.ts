import sharp from "sharp";
import { describe, expect, test } from "vitest";
import { carrying, mutation, openDistrict } from "../../testing/district.js";
import { useServer } from "../../testing/index.js";

const t = useServer({ config: { allowPrivateWebhooks: true } });

describe("proof of delivery", () => {
  const photo = () =>
    sharp({ create: { width: 2000, height: 1000, channels: 3, background: "teal" } })
      .withExif({ IFD0: { Copyright: "private detail" } })
      .jpeg()
      .toBuffer();

  test("a photo is needed, checked, shrunk, stripped of its metadata, and erased with the customer", async () => {
    const { d, riderId, orderId } = await carrying(t, { proofOfDelivery: "PHOTO" });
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
    const { d, riderId, orderId, rider } = await carrying(t, { proofOfDelivery: "PIN" });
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
    const { d, riderId, orderId } = await carrying(t, { proofOfDelivery: "PIN" });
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
