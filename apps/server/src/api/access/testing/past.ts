import { WEEKDAYS } from "../../../domain/opening-hours.js";
import { townMap } from "../../../../../../packages/places/src/testing/town.js";
import { startOsrmStandIn } from "../../../platform/roads/testing/osrm-stand-in.js";
import { mutation } from "../../../testing/district.js";
import type { TestServer } from "../../../testing/index.js";
import { DOOR } from "../../../testing/town.js";

export const RETURNING_PHONE = "+39 347 555 0123";

const sender =
  (t: TestServer) =>
  async (field: string, values: object, fields = "id") =>
    (await t.admin.ask(mutation(field, values, fields))).result;

async function planOnRoads(t: TestServer, zoneId: string) {
  const [send, osrm] = [sender(t), await startOsrmStandIn()];
  await send("updateZone", { zoneId, input: { osrmUrl: osrm.url } });
  await send("reoptimize", { zoneId });
  await t.settled();
  await send("updateZone", {
    zoneId,
    input: { osrmUrl: null, openingHours: WEEKDAYS.map((day) => ({ day, from: "00:00", to: "24:00" })) },
  });
  await osrm.stop();
}

/** Gives our merchant its own driver, and both of them money, a delivery that a stage planned, a rejected report and a booking. Returns the delivered order's id. */
export async function addPast(t: TestServer, { zoneId, merchantId, riderId }) {
  const send = sender(t);
  const feeRule = { base: 300, bands: [{ overKm: 1, extra: 100 }] };
  const payRule = { perDelivery: 200, perKm: 50, perHour: 600, perWaitMinute: 10 };
  await send("setMoneyRules", { zoneId, input: { feeRule, payRule } });
  await send("setMerchantFeeRule", { merchantId, input: feeRule });
  const place = async (more = {}) =>
    (await send("placeOrder", { input: { merchantId, to: DOOR, ...more } })).id;

  const orderId = await place({ customerPhone: RETURNING_PHONE, cashToCollect: 2000, tip: 100 });
  await planOnRoads(t, zoneId);
  await send("updateRider", { riderId, input: { ownMerchantId: merchantId } });
  const cancelled = await place();
  await send("assignOrders", { orderIds: [orderId, cancelled], riderId });
  await send("cancelOrder", { orderId: cancelled });
  await send("reportReady", { orderId });
  await send("reportPickedUp", { riderId, orderIds: [orderId, cancelled] });
  t.clock.advance(5);
  await send("reportDelivered", { riderId, orderId });
  t.clock.advance(5);
  const { id: _id, ...entry } = await t.db.moneyEntry.findFirstOrThrow({ where: { orderId, kind: "TIP" } });
  await t.db.moneyEntry.create({ data: { ...entry, eventId: null } });
  await place({ deliverFrom: "2026-03-10T19:00:00Z" });
  return orderId;
}

/** Switches on what a zone has only by choice. It comes last, since no stage could use these services. */
export async function addOptions(t: TestServer, zoneId: string) {
  const send = sender(t);
  const settings = {
    peakHours: [{ from: 690, to: 810 }],
    algorithm: "CLUSTER_GA",
    parameters: [{ name: "population", value: 12 }],
  };
  await send("updateZone", {
    zoneId,
    input: { osrmUrl: `${t.url}/none`, geocoderUrl: `${t.url}/none`, settings },
  });
  const account = { accountSid: `AC${"0".repeat(32)}`, authToken: "token", sender: "Tiffin", language: "en" };
  await t.db.smsAccount.create({ data: { zoneId, origin: t.url, ...account } });
  const now = t.clock.now();
  await t.db.backupRecord.create({
    data: { id: 1, madeAt: now, file: "daily.tiffin.gz", bytes: 1, failedAt: now, failure: "No room." },
  });
  const upload = { method: "POST", headers: t.admin.headers, body: townMap() };
  await (await fetch(`${t.url}/map?name=town.osm.pbf`, upload)).text();
}

/** Gives the zone an open shift, and a proposal that is ready. */
export async function addWeek(t: TestServer, zoneId: string) {
  const times = { zoneId, startsAt: new Date("2026-03-12T10:00Z"), endsAt: new Date("2026-03-12T14:00Z") };
  const outcome = {
    hours: 4,
    orderCount: 1,
    undeliveredCount: 0,
    onTimeShare: 1,
    deliveryMinutes: 20,
    pay: 1,
  };
  const result = {
    shifts: [{ from: 0, to: 240 }],
    reached: true,
    proposed: outcome,
    present: outcome,
    currency: "EUR",
    currencyDigits: 2,
  };
  const asked = { week: "2026-03-09", createdAt: t.clock.now(), hours: 4, minMinutes: 60, maxMinutes: 240 };
  await t.db.openShift.create({ data: { id: "open", ...times } });
  await t.db.shiftProposal.create({ data: { id: "proposal", ...times, ...asked, result } });
  return { openShiftId: "open", proposalId: "proposal" };
}
