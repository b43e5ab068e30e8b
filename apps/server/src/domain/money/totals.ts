import type { MoneyKind } from "../../generated/client.js";
import { sumOf } from "./entries.js";

export const PAY_KINDS: MoneyKind[] = [
  "DELIVERY_PAY",
  "DISTANCE_PAY",
  "WAITING_PAY",
  "HOURLY_PAY",
  "PAY_CORRECTION",
];

export function totalsOf(entries: readonly { kind: MoneyKind; amount: number }[]) {
  const total = (...kinds: MoneyKind[]) => sumOf(entries.filter(({ kind }) => kinds.includes(kind)));
  const [fees, tips, pay, cashCollected] = [
    total("FEE"),
    total("TIP"),
    total(...PAY_KINDS),
    total("CASH_COLLECTED"),
  ];
  return { fees, tips, pay, cashCollected, cashHandedIn: total("CASH_HANDED_IN") };
}

export type MoneyTotals = ReturnType<typeof totalsOf>;

/** Cash that the rider still holds is counted apart. */
export const owedToRider = ({ pay, tips }: MoneyTotals) => pay + tips;

/** The customer paid the tip to the merchant, or as part of the cash, so the merchant passes it on. */
export const owedToMerchant = ({ cashCollected, fees, tips }: MoneyTotals) => cashCollected - fees - tips;
