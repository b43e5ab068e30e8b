// Why an order cannot be taken now. Each of these can be overridden by a person.
import type { DeliveryQuote } from "#dispatch";
import type { Translate } from "#messages";
import { ApiError } from "../../platform/errors.js";
import { latest, toMinutes } from "../../platform/time.js";
import type { Draft } from "../draft.js";
import { modeAt } from "../merchants/mode.js";
import { isOpenAt, nextOpening, wallTimeOf } from "../opening-hours.js";
import type { MerchantRow, OrderDraft, ZoneRow } from "../rows.js";
import type { NewOrder } from "./order-input.js";
import { lacksRiders } from "./states.js";

export type RefusalCode = "CLOSED" | "TOO_BUSY" | "MERCHANT_PAUSED";
export type Refusal = ApiError & { code: RefusalCode };

/** Called under the lock, once an edit has given an order another time. It sets the promise, and says why that time would be refused. */
export type AfterMove = (draft: Draft, order: OrderDraft) => Refusal | undefined;

/** `opensAt` is when to try again, where that is known. */
export function refusal(code: RefusalCode, message: string, field?: string, opensAt: Date | null = null) {
  const details = code === "MERCHANT_PAUSED" ? { opensAt, resumesAt: opensAt } : { opensAt };
  return new ApiError(code, message, field, details) as Refusal;
}

/** How long an order may take to reach us from where it was placed. */
const IN_TRANSIT_MINUTES = 30;

const minutesUntil = (time: Date, now: Date) => Math.ceil(toMinutes(time) - toMinutes(now));

/** A booking is judged by the start of its window. An order for now may also have been placed just before closing. */
export function closedRefusal(
  zone: ZoneRow,
  merchant: MerchantRow,
  { deliverFrom, placedAt }: Partial<Pick<NewOrder, "deliverFrom" | "placedAt">>,
  now: Date,
  t: Translate,
): Refusal | undefined {
  const [both, time, { timeZone }] = [[zone, merchant], latest(now, deliverFrom), zone];
  const isBooking = time > now;
  const isRecent = placedAt && minutesUntil(now, placedAt) <= IN_TRANSIT_MINUTES;
  if (isOpenAt(both, time, timeZone) || (!isBooking && isRecent && isOpenAt(both, placedAt, timeZone)))
    return;
  const { name } = isOpenAt([merchant], time, timeZone) ? zone : merchant;
  const opensAt = nextOpening(both, time, timeZone);
  const message = opensAt
    ? t(
        "{name} is closed{isBooking, select, true { at that time} other {}}. The next opening is at {time}{days, plural, =0 {} =1 { tomorrow} other {, in # days}}.",
        { name, isBooking, ...wallTimeOf(opensAt, now, timeZone) },
      )
    : t("{name} is closed, with no opening ahead.", { name });
  return refusal("CLOSED", message, isBooking ? "input.deliverFrom" : undefined, opensAt);
}

/** A pause that will be over by `cookFrom` does not stop an order from being booked. */
export function pauseRefusal(
  zone: ZoneRow,
  merchant: MerchantRow,
  now: Date,
  cookFrom: Date,
  t: Translate,
): Refusal | undefined {
  if (modeAt(merchant, cookFrom) === "PAUSED") {
    const { name, modeEndsAt } = merchant;
    const message = modeEndsAt
      ? t("{name} has paused new orders for another {minutes} min.", {
          name,
          minutes: minutesUntil(modeEndsAt, now),
        })
      : t("{name} has paused new orders for now.", { name });
    return refusal("MERCHANT_PAUSED", message, "input.merchantId", modeEndsAt);
  }
  if (modeAt(zone, cookFrom) !== "STOPPED") return;
  const minutes = minutesUntil(zone.modeEndsAt!, now);
  const message = t("The riders are too busy, and new orders are stopped for another {minutes} min.", {
    minutes,
  });
  return refusal("TOO_BUSY", message, undefined, zone.modeEndsAt);
}

/** With nobody on shift, a quote is longer than any limit. */
export function quoteRefusal(
  { settings: { maxQuoteMinutes } }: ZoneRow,
  quote: DeliveryQuote | undefined,
  countedFrom: Date,
  t: Translate,
): Refusal | undefined {
  if (!maxQuoteMinutes || !quote) return;
  if (!quote.servable)
    return lacksRiders(quote.reason) ? refusal("TOO_BUSY", t("No rider is on shift to take it.")) : undefined;
  const minutes = Math.ceil(quote.eta - toMinutes(countedFrom));
  if (minutes <= maxQuoteMinutes) return;
  const values = { minutes, limit: maxQuoteMinutes };
  return refusal(
    "TOO_BUSY",
    t("It would take {minutes} min, and the zone takes no order over {limit} min.", values),
  );
}
