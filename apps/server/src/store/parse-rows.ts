import { LRUCache } from "lru-cache";
import { z } from "zod";
import { merchantColumns, orderColumns, riderColumns, zoneColumns } from "../domain/json-columns.js";
import type { MerchantRow, OrderRow, RiderRow, ZoneRow } from "../domain/rows.js";
import { storedSettingsSchema, type StoredSettings } from "../domain/zones/settings.js";
import type { Merchant, Order, Rider, RiderPosition, Zone } from "../generated/client.js";
import { deepFreeze } from "../platform/immutable.js";

/** Every time column of a table. The compiler refuses a list that leaves one out. */
type TimeColumns<Stored> = {
  [Key in keyof Stored as NonNullable<Stored[Key]> extends Date ? Key : never]: true;
};

/** Makes a row of one from Prisma, or of one that Postgres gave as JSON, in which times are text. */
function rowParser<Stored, Row>(jsonColumns: z.ZodType<object>, timeColumns: TimeColumns<Stored>) {
  const times = Object.keys(timeColumns);
  return (stored: object): Row => {
    // In place, because a copy would give each row a hidden class of its own, and slow every pass over a zone.
    const row = Object.assign(stored as Record<string, unknown>, jsonColumns.parse(stored));
    for (const name of times) if (typeof row[name] === "string") row[name] = new Date(row[name]);
    // The row itself is left to its read-only type, since V8 copies a frozen object fifteen times more slowly.
    for (const name in row) deepFreeze(row[name]);
    return row as Row;
  };
}

/** By their JSON. Every read of a zone brings its settings, which seldom change. */
const parsedSettings = new LRUCache<string, StoredSettings>({
  max: 1_000,
  memoMethod: (json) => storedSettingsSchema.parse(JSON.parse(json)),
});
const settings = z.unknown().transform((stored) => parsedSettings.memo(JSON.stringify(stored)));

export const parseZone = rowParser<Zone, ZoneRow>(zoneColumns.extend({ settings }), {
  createdAt: true,
  nextStageAt: true,
  stageRequestAt: true,
  leaseExpiresAt: true,
  payRuleFrom: true,
  modeEndsAt: true,
});

export const parseMerchant = rowParser<Merchant, MerchantRow>(merchantColumns, {
  modeStartedAt: true,
  modeEndsAt: true,
});

export const parseRider = rowParser<Rider, RiderRow>(riderColumns, {
  onDutyAt: true,
  shiftEndsAt: true,
  locatedAt: true,
  wakeAt: true,
  heardAt: true,
  seenAwayAt: true,
  breakEndsAt: true,
});

export const parsePosition = rowParser<RiderPosition, RiderPosition>(z.object({}), {
  reportedAt: true,
  heartbeatAt: true,
});

export const parseOrder = rowParser<Order, OrderRow>(orderColumns, {
  placedAt: true,
  dueAt: true,
  refuseAt: true,
  firstQuoteAt: true,
  quoteAt: true,
  preparingAt: true,
  almostReadyAt: true,
  untappedForecastAt: true,
  tappedForecastAt: true,
  readyAt: true,
  riderArrivedAt: true,
  pickedUpAt: true,
  deliveredAt: true,
  closedAt: true,
  erasedAt: true,
  deliverFrom: true,
  releaseAt: true,
  cookAt: true,
  forecastAt: true,
  forecastLowAt: true,
  forecastHighAt: true,
  plannedDeliveryAt: true,
  firstEtaAt: true,
  firstEtaLowAt: true,
  firstEtaHighAt: true,
  pickupEtaAt: true,
  pinRememberedAt: true,
});
