import type { Command } from "commander";
import type { PayRule } from "#model";
import { positiveNumber } from "./arguments.js";

export interface PayFlags {
  payPerDelivery?: number;
  payPerKm?: number;
  payPerHour?: number;
  payPerWaitMinute?: number;
}

const amount = (text: string) => (Number(text) === 0 && text.trim() ? 0 : positiveNumber(text));

export function addPayOptions(command: Command): Command {
  return command
    .option(
      "--pay-per-delivery <amount>",
      "any of these four adds the riders' pay bill, such as 3.50",
      amount,
    )
    .option("--pay-per-km <amount>", "for each kilometre ridden", amount)
    .option("--pay-per-hour <amount>", "for each hour on duty", amount)
    .option("--pay-per-wait-minute <amount>", "for each minute of waiting for food", amount);
}

/** Undefined if no rate was given. */
export function payRuleOf(flags: PayFlags): PayRule | undefined {
  const { payPerDelivery, payPerKm, payPerHour, payPerWaitMinute } = flags;
  if ((payPerDelivery ?? payPerKm ?? payPerHour ?? payPerWaitMinute) === undefined) return undefined;
  return {
    perDelivery: payPerDelivery ?? 0,
    perKm: payPerKm ?? 0,
    perHour: payPerHour ?? 0,
    perWaitMinute: payPerWaitMinute ?? 0,
  };
}
