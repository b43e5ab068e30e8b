import { z } from "zod";
import type { PayRule } from "#model";
import type { Immutable } from "../../platform/immutable.js";
import { numberBetween } from "../../platform/validation.js";

/** Small enough that no rate, times a day's distance or hours, overflows an entry. */
export const MAX_RATE = 10_000_000;
const rate = numberBetween(0, MAX_RATE).int("It must be a whole number of minor units.");

export const feeRuleSchema = z.object({
  base: rate,
  bands: z
    .array(z.object({ overKm: numberBetween(0, 1000), extra: rate }))
    .max(20, "There can be at most 20 bands.")
    .refine(
      (bands) => new Set(bands.map(({ overKm }) => overKm)).size === bands.length,
      "Two bands begin at one distance.",
    )
    .transform((bands) => bands.toSorted((a, b) => a.overKm - b.overKm)),
});

export const payRuleSchema = z.object({
  perDelivery: rate,
  perKm: rate,
  perHour: rate,
  perWaitMinute: rate,
}) satisfies z.ZodType<PayRule>;

export type FeeRule = Immutable<z.output<typeof feeRuleSchema>>;
