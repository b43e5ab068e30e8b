import { z } from "zod";
import type { ShiftProposal } from "../../generated/client.js";
import { addMinutes } from "../../platform/time.js";

const outcomeSchema = z.object({
  hours: z.number(),
  orderCount: z.number(),
  undeliveredCount: z.number(),
  onTimeShare: z.number(),
  deliveryMinutes: z.number().nullable(),
  pay: z.number().nullable(),
});

/** The shifts are in minutes from the proposal's start, and pay is in minor units of the currency. */
const resultSchema = z.object({
  shifts: z.array(z.object({ from: z.number(), to: z.number() })),
  reached: z.boolean(),
  proposed: outcomeSchema,
  present: outcomeSchema,
  currency: z.string(),
  currencyDigits: z.number(),
});

export type RotaOutcome = z.infer<typeof outcomeSchema>;
export type ProposalResult = z.infer<typeof resultSchema>;

export function stateOf({ result, failure, attempts }: ShiftProposal) {
  if (failure !== null) return "FAILED";
  if (result !== null) return "READY";
  return attempts > 0 ? "RUNNING" : "WAITING";
}

/** The result, with its shifts as times. Null until there is one. */
export function resultOf({ result, startsAt }: ShiftProposal) {
  if (result === null) return null;
  const { shifts, ...rest } = resultSchema.parse(result);
  const at = (minute: number) => addMinutes(startsAt, minute);
  return { ...rest, shifts: shifts.map(({ from, to }) => ({ startsAt: at(from), endsAt: at(to) })) };
}
