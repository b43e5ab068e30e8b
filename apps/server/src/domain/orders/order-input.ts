import { z } from "zod";
import { ApiError } from "../../platform/errors.js";
import { pointSchema } from "../../platform/point.js";
import { addMinutes, CLOCK_DRIFT_MINUTES, reportedTime, timeSchema, toMinutes } from "../../platform/time.js";
import {
  addressSchema,
  externalIdSchema,
  nullAsOmitted,
  numberBetween,
  optionalText,
  phoneSchema,
} from "../../platform/validation.js";

/** How far from now an order's own times may be. */
export const HORIZON_MINUTES = 24 * 60;

export const orderSchema = z.object({
  merchantId: z.string(),
  to: pointSchema,
  externalId: externalIdSchema,
  address: addressSchema,
  customerName: optionalText(120),
  customerPhone: phoneSchema,
  note: optionalText(1000),
  items: optionalText(2000),
  size: nullAsOmitted(numberBetween(1, 1000).int("It must be a whole number.")),
  placedAt: nullAsOmitted(timeSchema),
  quotedReadyAt: nullAsOmitted(timeSchema),
  dueAt: nullAsOmitted(timeSchema),
});

export type PlaceOrderInput = z.input<typeof orderSchema>;

export type NewOrder = z.infer<typeof orderSchema>;

export function checkTimes(input: NewOrder, now: Date): void {
  const refuse = (field: string, message: string) => new ApiError("INVALID_INPUT", message, `input.${field}`);
  if (input.placedAt && input.placedAt > addMinutes(now, 5)) {
    throw refuse("placedAt", "An order cannot be placed in the future.");
  }
  for (const field of ["placedAt", "quotedReadyAt", "dueAt"] as const) {
    const time = input[field];
    if (time && Math.abs(toMinutes(time) - toMinutes(now)) > HORIZON_MINUTES) {
      throw refuse(field, `${time.toISOString()} is more than a day from now.`);
    }
  }
  const placedAt = reportedTime(input.placedAt, now);
  if (input.dueAt && input.dueAt < placedAt)
    throw refuse("dueAt", "An order cannot be due before it is placed.");
  if (
    input.placedAt &&
    input.quotedReadyAt &&
    input.quotedReadyAt < addMinutes(placedAt, -CLOCK_DRIFT_MINUTES)
  ) {
    throw refuse("quotedReadyAt", "An order cannot be ready before it is placed.");
  }
}
