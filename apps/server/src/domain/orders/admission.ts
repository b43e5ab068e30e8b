import type { DeliveryQuote, PrepForecast, PrepQuery } from "#dispatch";
import { english, type Translate } from "#messages";
import { addMinutes, fromMinutes, reportedTime, toMinutes } from "../../platform/time.js";
import { modeAt } from "../merchants/mode.js";
import { quarterOf, type QuarterHours } from "../merchants/quarter-hours.js";
import { nextOpening, wallTimeOf } from "../opening-hours.js";
import type { MerchantRow, ZoneRows } from "../rows.js";
import { cookingStartsAround } from "./booking.js";
import { windowPickupOf } from "./cooking-time.js";
import { directMinutes } from "./eta.js";
import { checkTimes, type NewOrder } from "./order-input.js";
import { closedRefusal, pauseRefusal, refusal, type Refusal } from "./refusals.js";

export type WantedOrder = Pick<NewOrder, "to"> &
  Partial<
    Pick<NewOrder, "placedAt" | "quotedReadyAt" | "deliverFrom" | "dueAt" | "roadMinutes" | "shopDigest">
  >;

/** What an order is judged by, besides the zone's and the merchant's rows. */
export interface Intake {
  /** How many orders its merchant is cooking. */
  kitchenLoad?: number;
  /** Needed only for a merchant with a cap. */
  quarterHours?: QuarterHours;
  /** The fleet's, worked out before the lock was taken. */
  quote?: DeliveryQuote;
  /** A person has chosen to take it whatever the hours and limits say. */
  override?: boolean;
}

export interface Admission {
  refusal?: Refusal;
  /** Its window, which is later than the one asked for if the kitchen is full then. */
  deliverFrom: Date | null | undefined;
  /** Set if the kitchen is full: the start of its next free quarter hour. */
  kitchenFreeAt?: Date;
  /** Its window is too far off for the present load to matter. */
  isForLater: boolean;
  query: PrepQuery;
}

/** Whether and when the kitchen can take an order. A quote and a placement both go by this. */
export function admit(
  rows: ZoneRows,
  merchant: MerchantRow,
  wanted: WantedOrder,
  now: Date,
  { kitchenLoad = 0, quarterHours, override }: Intake = {},
  t: Translate = english,
): Admission {
  const { zone, learned } = rows;
  if (merchant.archived)
    throw refusal("MERCHANT_PAUSED", t("{name} is archived.", { name: merchant.name }), "input.merchantId");
  checkTimes(wanted, now);
  const cookFrom = cookingStartsAround(rows, merchant, wanted, now);
  const isForLater = cookFrom > now;
  const query = prepQueryFor(learned.forecast, merchant, wanted, now, isForLater ? undefined : kitchenLoad);
  const asWanted = {
    refusal: closedRefusal(zone, merchant, wanted, now, t) ?? pauseRefusal(zone, merchant, now, cookFrom, t),
    ...{ deliverFrom: wanted.deliverFrom, isForLater, query },
  };
  if (asWanted.refusal || !quarterHours) return asWanted;

  const readyAt = query.quote?.readyAt ?? learned.forecast.estimate(query, query.placedAt).median;
  const start = Math.max(toMinutes(now), bookedStart(rows, merchant, wanted, query, readyAt));
  const free = quarterHours.nextFree(merchant, start);
  const isCooked = wanted.quotedReadyAt && wanted.quotedReadyAt <= now;
  if (free <= start || isCooked) return asWanted;

  const kitchenFreeAt = fromMinutes(free);
  const deliverFrom = start > toMinutes(now) && addMinutes(wanted.deliverFrom!, free - quarterOf(start));
  const movedTo = deliverFrom || kitchenFreeAt;
  const opensAt = nextOpening([zone, merchant], movedTo, zone.timeZone);
  const laterReadyAt = readyAt + free - query.placedAt;
  const rideMinutes = directMinutes(zone, merchant, { ...wanted.to, roadMinutes: wanted.roadMinutes });
  // A time that a customer has already been given is never moved.
  const isAgreed = deliverFrom
    ? wanted.dueAt || wanted.shopDigest
    : wanted.dueAt && toMinutes(wanted.dueAt) < laterReadyAt + rideMinutes;
  // With an override, this refusal is what is overridden.
  if (opensAt !== movedTo || isAgreed || override) {
    const { name } = merchant;
    const message =
      opensAt === movedTo
        ? t("{name} is fully booked. Its next free time is {time}.", {
            name,
            ...wallTimeOf(movedTo, now, zone.timeZone),
          })
        : t("{name} is fully booked until it closes.", { name });
    return { ...asWanted, refusal: refusal("TOO_BUSY", message, undefined, opensAt) };
  }
  if (!deliverFrom) {
    const quote = { readyAt: laterReadyAt, revised: true };
    return { ...asWanted, kitchenFreeAt, query: { ...query, quote } };
  }
  const quotedReadyAt = wanted.quotedReadyAt && addMinutes(wanted.quotedReadyAt, free - quarterOf(start));
  return {
    ...admit(rows, merchant, { ...wanted, deliverFrom, quotedReadyAt }, now, { kitchenLoad }, t),
    kitchenFreeAt,
  };
}

/** When `scheduleForWindow` will have the kitchen start. */
function bookedStart(
  { zone, learned }: ZoneRows,
  merchant: MerchantRow,
  { to, deliverFrom, roadMinutes }: WantedOrder,
  query: PrepQuery,
  readyAt: number,
): number {
  if (!deliverFrom) return -Infinity;
  if (query.quote) return readyAt - learned.kitchenRecord(merchant.id).medianPrepMinutes;
  return windowPickupOf(zone, merchant, { ...to, deliverFrom, roadMinutes }) - (readyAt - query.placedAt);
}

/** What is known of a new order's cooking. A busy merchant's extra minutes become a quote. `kitchenLoad` is left out for later. */
function prepQueryFor(
  forecast: PrepForecast,
  merchant: MerchantRow,
  { placedAt, quotedReadyAt }: WantedOrder,
  now: Date,
  kitchenLoad: number | undefined,
): PrepQuery {
  const query: PrepQuery = {
    merchant: merchant.id,
    placedAt: toMinutes(reportedTime(placedAt, now)),
    kitchenLoad: kitchenLoad ?? 0,
  };
  if (quotedReadyAt)
    query.quote = { readyAt: Math.max(query.placedAt, toMinutes(quotedReadyAt)), revised: false };
  if (kitchenLoad !== undefined && modeAt(merchant, now) === "BUSY") {
    const usual = query.quote?.readyAt ?? forecast.estimate(query, query.placedAt).median;
    query.quote = { readyAt: usual + merchant.busyMinutes, revised: true };
  }
  return query;
}
