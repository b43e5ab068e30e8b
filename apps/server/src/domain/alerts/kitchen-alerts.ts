import { latest, minutesSince } from "../../platform/time.js";
import { isModeLeftOn, modeAt, suggestedMode } from "../merchants/mode.js";
import type { MerchantRow, OrderRow, ZoneRows } from "../rows.js";
import type { Finding, Remedy } from "./alert.js";

const OVERDUE_MINUTES = 5;
const DELAY_MINUTES = 10;

export function* cookingAlerts(merchant: MerchantRow, order: OrderRow, now: Date): Iterable<Finding> {
  const expectedAt = order.quoteRevised ? order.quoteAt! : latest(order.forecastHighAt, order.quoteAt);
  const overdue = minutesSince(expectedAt, now);
  if (overdue >= OVERDUE_MINUTES) {
    const values = { merchant: merchant.name, order: order.number, minutes: overdue };
    yield {
      kind: "KITCHEN_OVERDUE",
      values,
      since: expectedAt,
      remedies: ["CALL_MERCHANT", "MARK_READY", "DELAY"],
    };
  } else if (order.delayMinutes >= DELAY_MINUTES) {
    const values = { merchant: merchant.name, order: order.number, minutes: Math.round(order.delayMinutes) };
    const remedies: Remedy[] = ["CALL_CUSTOMER", "ASSIGN"];
    // Busy mode would do nothing for a busy merchant, and would open a paused one.
    if (modeAt(merchant, now) === "OPEN") remedies.push("SET_BUSY");
    yield { kind: "KITCHEN_DELAYED", values, remedies };
  }
}

/** `load` is how many orders it is cooking. */
export function* merchantAlerts(
  { zone, learned }: ZoneRows,
  merchant: MerchantRow,
  load: number,
  now: Date,
): Iterable<Finding> {
  if (isModeLeftOn(merchant, now)) {
    const since = merchant.modeStartedAt ?? zone.createdAt;
    const values = {
      merchant: merchant.name,
      mode: merchant.mode,
      hours: Math.floor(minutesSince(since, now) / 60),
    };
    yield { kind: "MODE_LEFT_ON", values, since, remedies: ["OPEN_MERCHANT", "CALL_MERCHANT"] };
  }
  if (load === 0) return;
  if (merchant.offRoadMeters !== null)
    yield {
      kind: "OFF_ROAD",
      values: { order: null, merchant: merchant.name, meters: merchant.offRoadMeters },
      remedies: ["EDIT_MERCHANT", "CALL_MERCHANT"],
    };
  const record = learned.kitchenRecord(merchant.id);
  const mode = suggestedMode(modeAt(merchant, now), load, record);
  if (!mode) return;
  const values = { merchant: merchant.name, load, usualLoad: record.usualPeakLoad! };
  yield {
    kind: "KITCHEN_OVERLOADED",
    values,
    remedies: [mode === "BUSY" ? "SET_BUSY" : "PAUSE_MERCHANT", "CALL_MERCHANT"],
  };
}
