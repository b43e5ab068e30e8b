import { expect, test } from "vitest";
import { km, minutesBetween, openDistrict, query } from "../../testing/district.js";
import { useServer } from "../../testing/index.js";

const t = useServer();
const WHY = `assignments { riderId chosenBy eta addedCost stage { number } alternatives { rider { id } eta addedCost } }`;
const whyOf = async (d, id) => (await d.read("order", { id }, WHY)).assignments;

test("a delivered order says who else could have had it, as things stood then", async () => {
  const d = await openDistrict(t);
  const [near, far, farthest] = [
    await d.addRider(km(6)),
    await d.addRider(km(7.5)),
    await d.addRider(km(-9)),
  ];
  await d.addRider(km(0), { capacity: 1 });
  const orderId = await d.place({ size: 2 });
  const then = await whyOf(d, orderId);
  const [{ alternatives, eta, addedCost, ...chosen }] = then;
  expect(chosen).toEqual({ riderId: near, chosenBy: null, stage: { number: 1 } });
  expect(alternatives.map(({ rider }) => rider.id)).toEqual([far, farthest]);
  expect(minutesBetween(eta, alternatives[0].eta)).toBeCloseTo(5, 1);
  expect(alternatives[0].addedCost).toBeGreaterThan(addedCost + 5);

  await d.pass(25);
  await d.act("reportPickedUp", { riderId: near, orderIds: [orderId] });
  await d.act("setOnDuty", { riderId: far, onDuty: false });
  await d.act("reportDelivered", { riderId: near, orderId });
  expect(await whyOf(d, orderId)).toEqual(then);

  const merchant = await t.as("MERCHANT", { merchantId: d.merchantId });
  expect((await merchant.ask(query("order", { id: orderId }, WHY))).result.assignments).toBeNull();
});

test("a person's choice has no stage, and the stage after it tells it from the planner's", async () => {
  const d = await openDistrict(t);
  const [first, second] = [await d.addRider(km(0.6)), await d.addRider(km(3))];
  const orderId = await d.place();
  await d.act("assignOrder", { orderId, riderId: second });
  await d.act("declineOrder", { orderId, riderId: second });
  await d.act("reportPickedUp", { riderId: first, orderIds: [orderId] });
  await d.act("handOverOrder", { orderId, riderId: second });

  const person = { stage: null, chosenBy: expect.any(String), alternatives: [] };
  expect(await whyOf(d, orderId)).toMatchObject([
    { riderId: first, stage: { number: 1 }, alternatives: [{ rider: { id: second } }] },
    { riderId: second, ...person },
    { riderId: first, stage: { number: 3 }, alternatives: [] },
    { riderId: second, ...person },
  ]);
  const changesOf = async (number) =>
    (await d.read("stageByNumber", { zoneId: d.zoneId, number }, "changes { kind movedBy }")).changes;
  expect(await changesOf(2)).toEqual([{ kind: "REASSIGNED", movedBy: expect.any(String) }]);
  expect(await changesOf(3)).toEqual([{ kind: "REASSIGNED", movedBy: null }]);

  await t.db.stage.deleteMany({ where: { zoneId: d.zoneId } });
  expect((await whyOf(d, orderId))[0]).toMatchObject({
    stage: null,
    chosenBy: null,
    eta: null,
    alternatives: [],
  });
});

test("a what-if plans with a new distance weight as a zone with that weight would", async () => {
  async function stageWith(perKm) {
    const d = await openDistrict(t, { costs: { perKm } });
    await d.send("setDispatchPaused", { zoneId: d.zoneId, paused: true });
    for (const north of [0, 0.7, 1.4, 2.1]) await d.addRider(km(north));
    for (const to of [km(3), km(3, 1), km(3, -1), km(2, 2)]) await d.place({ to });
    await d.act("reoptimize", { zoneId: d.zoneId });
    const [{ id: stageId }] = await d.stages();
    return (await d.read("whatIf", { stageId, input: { weights: { perKm: 0.2 } } }, "alternative { km }"))
      .alternative.km;
  }
  expect(await stageWith(0.01)).toBeCloseTo(await stageWith(0.2), 1);
});
