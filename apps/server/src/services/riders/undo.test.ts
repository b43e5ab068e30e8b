import { describe, expect, test } from "vitest";
import { carrying, mutation } from "../../testing/district.js";
import { useServer } from "../../testing/index.js";

const t = useServer({ config: { allowPrivateWebhooks: true } });

describe("undo", () => {
  async function memories({ zoneId }) {
    await t.settled();
    const rows = await t.db.memory.findMany({ where: { zoneId }, orderBy: { kind: "asc" } });
    return rows.flatMap(({ memory }) => memory ?? []);
  }

  test("a wrong delivery goes back into the bag, teaches nothing, and the webhook hears of it", async () => {
    const { d, riderId, orderId, rider } = await carrying(t);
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
    const { d, riderId, orderId, rider } = await carrying(t);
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
