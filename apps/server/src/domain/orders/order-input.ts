import { z } from "zod";
import { msg } from "#messages";
import { ApiError } from "../../platform/errors.js";
import { pointSchema } from "../../platform/point.js";
import { addMinutes, CLOCK_DRIFT_MINUTES, latest, reportedTime, timeSchema } from "../../platform/time.js";
import {
  addressSchema,
  externalIdSchema,
  nullAsOmitted,
  numberBetween,
  optionalText,
  phoneSchema,
  tagsSchema,
} from "../../platform/validation.js";
import { amountSchema } from "../money/amounts.js";
import type { OrderRow } from "../rows.js";

/** How far from now an order's own times may be. */
export const HORIZON_MINUTES = 24 * 60;

export const MAX_BOOKING_DAYS = 30;
export const TOO_FAR_AHEAD = msg("An order can be booked at most 30 days ahead.");
/** How long a window that is given no end counts as open. */
const OPEN_WINDOW_MINUTES = 60;

export const bagMinutesSchema = numberBetween(1, 600).int(msg("It must be a whole number.")).nullish();

/** What an order can be placed with, and what an edit can change. A field that is listed here is stored as it is. */
export const orderDetailsSchema = z.object({
  address: addressSchema,
  customerName: optionalText(120),
  customerPhone: phoneSchema,
  note: optionalText(1000),
  items: optionalText(2000),
  size: nullAsOmitted(numberBetween(1, 1000).int(msg("It must be a whole number."))),
  deliverFrom: timeSchema.nullish(),
  dueAt: nullAsOmitted(timeSchema),
  maxBagMinutes: bagMinutesSchema,
  needs: tagsSchema,
  cashToCollect: amountSchema.nullish(),
  tip: amountSchema.nullish(),
});

export const orderSchema = orderDetailsSchema.extend({
  merchantId: z.string(),
  to: pointSchema,
  externalId: externalIdSchema,
  placedAt: nullAsOmitted(timeSchema),
  quotedReadyAt: nullAsOmitted(timeSchema),
});

/** How a caller gives a door, which may be left to be found from the address. */
const doorFields = {
  to: nullAsOmitted(pointSchema),
  holdIfUnclear: nullAsOmitted(z.boolean()),
  rememberPin: nullAsOmitted(z.boolean()),
  doorEstimated: nullAsOmitted(z.boolean()),
};
const override = nullAsOmitted(z.boolean());

export const placeOrderSchema = orderSchema.extend({ ...doorFields, override });
export const orderEditSchema = orderDetailsSchema.extend({ ...doorFields, override });

export type OrderEdit = Partial<
  Omit<z.output<typeof orderEditSchema>, "holdIfUnclear" | "rememberPin" | "doorEstimated" | "override">
>;
export type PlaceOrderInput = z.input<typeof orderSchema>;

/** What only an order from a shop is placed with. */
export type ShopColumns = Partial<Pick<OrderRow, "shopDigest" | "shopWarning" | "timeUnclear">>;

/** With what was found out about its door. */
export type NewOrder = z.infer<typeof orderSchema> &
  ShopColumns &
  Partial<Pick<OrderRow, "addressUnclear" | "doorSource" | "pinnedAddress" | "roadMinutes">> & {
    /** The sender gave no `to`, so it was found from the address. */
    wasLookedUp?: boolean;
    roadMeters?: number;
  };

type Times = Partial<Pick<NewOrder, "placedAt" | "quotedReadyAt" | "dueAt" | "deliverFrom">>;

export function checkTimes(input: Times, now: Date): void {
  const refuse = (field: keyof Times, message: string) =>
    new ApiError("INVALID_INPUT", message, `input.${field}`);
  const { deliverFrom, dueAt, quotedReadyAt } = input;
  if (input.placedAt && input.placedAt > addMinutes(now, CLOCK_DRIFT_MINUTES)) {
    throw refuse("placedAt", "An order cannot be placed in the future.");
  }
  if (deliverFrom && deliverFrom > addMinutes(now, MAX_BOOKING_DAYS * 1440)) {
    throw refuse("deliverFrom", TOO_FAR_AHEAD);
  }
  const placedAt = reportedTime(input.placedAt, now);
  if (deliverFrom && !dueAt && deliverFrom < addMinutes(placedAt, -OPEN_WINDOW_MINUTES))
    throw refuse("deliverFrom", msg("That time has passed."));
  const last = addMinutes(latest(now, deliverFrom), HORIZON_MINUTES);
  for (const field of ["placedAt", "deliverFrom", "quotedReadyAt", "dueAt"] as const) {
    const time = input[field];
    const earliestMinutes = field === "placedAt" && deliverFrom ? MAX_BOOKING_DAYS * 1440 : HORIZON_MINUTES;
    if (!time || (time >= addMinutes(now, -earliestMinutes) && time <= last)) continue;
    const hint = time > now && !deliverFrom ? " To book ahead, give deliverFrom too." : "";
    throw refuse(
      field,
      `${time.toISOString()} is more than a day from ${time > now && deliverFrom ? "the window" : "now"}.${hint}`,
    );
  }
  if (dueAt && dueAt < placedAt) throw refuse("dueAt", "An order cannot be due before it is placed.");
  if (dueAt && deliverFrom && dueAt < deliverFrom)
    throw refuse("dueAt", "A delivery window cannot end before it begins.");
  if (input.placedAt && quotedReadyAt && quotedReadyAt < addMinutes(placedAt, -CLOCK_DRIFT_MINUTES)) {
    throw refuse("quotedReadyAt", "An order cannot be ready before it is placed.");
  }
}

export const orderIdsSchema = z
  .array(z.string())
  .min(1, "Name at least one order.")
  .max(100, "Name at most 100 orders.")
  .transform((ids) => [...new Set(ids)]);
