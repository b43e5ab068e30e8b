import type { PayRule } from "#model";
import type { Summary } from "../outcome.js";

/** What a replay's riders would be paid, in the unit of the rates. */
export function payBill(rule: PayRule, { delivered, totalKm, riderWait, riderHours }: Summary): number {
  return (
    delivered * (rule.perDelivery + rule.perWaitMinute * riderWait) +
    rule.perKm * totalKm +
    rule.perHour * riderHours
  );
}
