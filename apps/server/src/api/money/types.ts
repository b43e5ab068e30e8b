import { ArgsType, Field, Float, ID, InputType, Int, ObjectType } from "type-graphql";
import type { PayRule } from "#model";
import type { MoneyTotals } from "../../domain/money/entries.js";
import type { FeeRule } from "../../domain/money/rule-schemas.js";
import { MoneyKind, type MoneyEntry } from "../../generated/client.js";
import { defineTypes } from "../graphql/define-types.js";
import { defineEnum, describeEnum } from "../graphql/enum.js";

describeEnum(MoneyKind, "MoneyKind", "What an entry is for.", {
  FEE: "Charged to a merchant.",
  TIP: "Passed from a merchant to a rider.",
  DELIVERY_PAY: "Paid to a rider for an order.",
  DISTANCE_PAY: "Paid to a rider for its kilometres.",
  WAITING_PAY: "Paid to a rider for waiting at its merchant.",
  HOURLY_PAY: "Paid to a rider for time on duty.",
  CASH_COLLECTED: "Taken at a door by a rider, for a merchant.",
  CASH_HANDED_IN: "Given by a rider to the operator.",
  PAY_CORRECTION: "Added to a rider's pay by a dispatcher.",
});

export const OrderMoneyKind = defineEnum("OrderMoneyKind", "What can be corrected on a delivered order.", {
  CASH_COLLECTED: "The cash that was taken.",
  TIP: "The tip.",
});

const feeBand = defineTypes<FeeRule["bands"][number]>(
  "FeeBand",
  "A range of distances, up to the next band.",
  "whole",
  {
    overKm: [Float, "It applies to a direct ride of more than this many kilometres."],
    extra: [Int, "What it adds to the base, in minor units. Only the furthest band that applies is added."],
  },
);

export const feeRule = defineTypes<FeeRule>("FeeRule", "What a merchant is charged for an order.", "whole", {
  base: [Int, "The fee for the shortest ride, in minor units."],
  bands: [[feeBand], "What longer rides add."],
});

export const payRule = defineTypes<PayRule>("PayRule", "What riders are paid, in minor units.", "whole", {
  perDelivery: [Int, "For each order."],
  perKm: [Int, "For each kilometre ridden for an order."],
  perHour: [Int, "For each hour on duty."],
  perWaitMinute: [Int, "For each minute of waiting for food."],
});

const totals = defineTypes<MoneyTotals>("MoneyTotals", "Sums of entries, in minor units.", "whole", {
  fees: [Float, "Fees."],
  tips: [Float, "Tips."],
  pay: [Float, "Pay of every kind."],
  cashCollected: [Float, "Cash taken at doors."],
  cashHandedIn: [Float, "Cash handed in."],
}).output;

export const MoneyEntryType = defineTypes<
  Pick<MoneyEntry, "at" | "kind" | "amount" | "orderId" | "orderNumber" | "note">
>("MoneyEntry", "One amount. It never changes: a correction is another entry.", "whole", {
  at: [Date, "When it arose."],
  kind: [MoneyKind, "What it is for."],
  amount: [Int, "In minor units. A negative one takes back."],
  orderId: [ID, "Its order's id.", "nullable"],
  orderNumber: [Int, "Its order's number.", "nullable"],
  note: [String, "What the dispatcher wrote.", "nullable"],
}).output;

@InputType({
  description: "Changes to a zone's money. What is left out stays as it is, and null removes a rule.",
})
export class MoneyRulesInput {
  @Field(() => String, {
    nullable: true,
    description:
      "An ISO 4217 code. It cannot change once the zone has amounts. Rates keep their written figures, so 4.50 stays 4.50.",
  })
  currency?: string | null;

  @Field(() => feeRule.input, { nullable: true, description: "What merchants are charged." })
  feeRule?: FeeRule | null;

  @Field(() => payRule.input, { nullable: true, description: "What riders are paid." })
  payRule?: PayRule | null;
}

@ArgsType()
export class EntryArgs {
  @Field(() => Int, { description: "In minor units. A negative amount takes back." })
  amount!: number;

  @Field(() => String, {
    nullable: true,
    description:
      "Why. It appears on statements. Erasing a customer clears it on their orders, and wherever it names them.",
  })
  note?: string | null;
}

@ArgsType()
export class DaysArgs {
  @Field(() => String, { description: "The first day, as YYYY-MM-DD in the zone's time zone." })
  from!: string;

  @Field(() => String, { description: "The last day." })
  to!: string;
}

const ACCRUED_PAY =
  "Hourly pay for duty that has not ended, in minor units. It is in no total until it is entered, at the duty's end.";

@ObjectType({ description: "Where a rider or a merchant stands over some days." })
export class Balance {
  @Field(() => ID, { description: "The rider's or the merchant's id." })
  id!: string;

  @Field(() => String, { description: "Their name." })
  name!: string;

  @Field(() => totals, { description: "The sums of their entries." })
  totals!: MoneyTotals;

  @Field(() => Float, {
    description:
      "What the operator owes them, in minor units: a rider's pay and tips, or a merchant's cash less fees and tips.",
  })
  owed!: number;

  @Field(() => Float, { nullable: true, description: "The cash that a rider holds now, whatever the days." })
  cashHeld!: number | null;

  @Field(() => Float, { description: ACCRUED_PAY })
  accruedPay!: number;
}

@ObjectType({ description: "A balance with all of its entries." })
export class Statement extends Balance {
  @Field(() => String, { description: "The ISO 4217 code of its currency." })
  currency!: string;

  @Field(() => Int, { description: "That currency's decimals." })
  currencyDigits!: number;

  @Field(() => [MoneyEntryType], { description: "The entries, oldest first." })
  entries!: MoneyEntry[];
}

@ObjectType({ description: "Who owes whom in a zone, over some days." })
export class ZoneMoney {
  @Field(() => Int, { description: "How many orders have entries." })
  orderCount!: number;

  @Field(() => totals, { description: "The sums of all entries." })
  totals!: MoneyTotals;

  @Field(() => Float, { description: ACCRUED_PAY })
  accruedPay!: number;

  @Field(() => [Balance], { description: "The riders who have entries, hold cash or have `accruedPay`." })
  riders!: Balance[];

  @Field(() => [Balance], { description: "The merchants that have entries." })
  merchants!: Balance[];
}
