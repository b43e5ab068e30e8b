import { expect, test } from "vitest";
import { km, minutesBetween, openDistrict } from "../testing/district.js";
import { useServer } from "../testing/server.js";

const server = useServer();
const kindsOf = async ({ alerts }) => (await alerts()).map(({ kind }) => kind);

test("a fix at latitude 0, longitude 0, or one wild fix, moves nobody", async () => {
  const { addRider, act, placeReady, order, rider } = await openDistrict(server);
  const riderId = await addRider();
  await act("reportPosition", { riderId, position: { lat: 0, lon: 0 } });
  expect((await rider(riderId)).at).toEqual(km(0));
  await act("reportPosition", { riderId, position: km(1) });
  expect(await act("reportPosition", { riderId, position: km(400) }, "at { lat lon }")).toEqual({
    at: km(1),
  });
  expect(minutesBetween(server.clock.now(), (await order(await placeReady())).eta)).toBeLessThan(20);
});

test("a rider who really is far away gets no work and is raised, until they are back", async () => {
  const district = await openDistrict(server);
  const riderId = await district.addRider();
  for (const north of [0, 400, 400.1]) await district.act("reportPosition", { riderId, position: km(north) });
  const orderId = await district.placeReady();
  expect(await district.order(orderId)).toMatchObject({ riderId: null, eta: null });
  expect(await kindsOf(district)).toEqual(["UNASSIGNED", "RIDER_FAR_AWAY"]);

  await district.act("reportPosition", { riderId, position: km(1) });
  await district.act("reoptimize", { zoneId: district.zoneId });
  expect(await district.order(orderId)).toMatchObject({ riderId });
});

test("values that contradict each other are refused by name", async () => {
  const { zoneId, merchantId, refusal, inMinutes } = await openDistrict(server);
  const order = { merchantId, to: km(1), placedAt: inMinutes(-10) };
  const area = [
    [48, 11],
    [48.2, 11.2],
    [48, 11.2],
    [48.2, 11],
  ].map(([lat, lon]) => ({ lat, lon }));
  for (const [command, values, field] of [
    ["placeOrder", { input: { ...order, dueAt: inMinutes(-11) } }, "input.dueAt"],
    ["placeOrder", { input: { ...order, quotedReadyAt: inMinutes(-30) } }, "input.quotedReadyAt"],
    ["createZone", { input: { name: "Crossed", timeZone: "UTC", area } }, "input.area"],
    ["createRider", { input: { zoneId, name: "Rider 9", at: { lat: 0, lon: 0 } } }, "input.at"],
    ["setMerchantMode", { merchantId, mode: "BUSY", forMinutes: 5, untilClosing: true }, "untilClosing"],
    ["updateZone", { zoneId, input: { settings: { country: "zz" } } }, "input.settings.country"],
  ]) {
    expect(await refusal(command, values)).toMatchObject({ field });
  }
});

test("nothing is given to an archived rider or merchant", async () => {
  const { addRider, addMerchant, placeReady, act, refusal, inMinutes } = await openDistrict(server);
  const [riderId, merchantId] = [await addRider(), await addMerchant()];
  const orderId = await placeReady();
  await act("reportPickedUp", { riderId, orderIds: [orderId] });
  await act("reportFailed", { riderId, orderId });
  await act("updateRider", { riderId, input: { archived: true } });
  await act("updateMerchant", { merchantId, input: { archived: true } });
  for (const [command, values] of [
    ["retryOrder", { orderId }],
    ["createShift", { riderId, startsAt: inMinutes(10), endsAt: inMinutes(70) }],
    ["reportPosition", { riderId, position: km(1) }],
    ["setMerchantMode", { merchantId, mode: "BUSY" }],
  ]) {
    expect((await refusal(command, values)).message, command).toContain("archived");
  }
  expect(await act("retryOrder", { orderId, cookAgain: true }, "state")).toEqual({ state: "OPEN" });
});

test("a mode or a spell of duty with no end is raised after hours, and one until closing ends then", async () => {
  const district = await openDistrict(server);
  const { merchantId, act, read, pass } = district;
  const merchant = () => read("merchant", { id: merchantId }, "mode modeLeftOn nextClosingAt");
  await district.addRider();
  await act("setMerchantMode", { merchantId, mode: "PAUSED" });
  await pass(179);
  expect(await kindsOf(district)).toEqual([]);
  await pass(12 * 60);
  expect(await kindsOf(district)).toEqual(["MODE_LEFT_ON", "DUTY_LEFT_ON"]);
  expect(await merchant()).toMatchObject({ modeLeftOn: true });

  await act("updateMerchant", { merchantId, input: { closingMinute: 23 * 60 + 30 } });
  await act("setMerchantMode", { merchantId, mode: "PAUSED", untilClosing: true });
  const { nextClosingAt } = await merchant();
  expect(nextClosingAt).toMatch(/T22:30:00/);
  await pass(minutesBetween(server.clock.now(), nextClosingAt));
  expect(await merchant()).toMatchObject({ mode: "OPEN", modeLeftOn: false });
});
