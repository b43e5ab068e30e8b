import { ArgsType, Float, ID, InputType, Int, ObjectType } from "type-graphql";
import type { PayRule as StoredPayRule } from "#model";
import type { MoneyTotals as Totals } from "../../domain/money/entries.js";
import type { FeeRule as StoredFeeRule } from "../../domain/money/rule-schemas.js";
import { MoneyKind, type MoneyEntry as EntryRow } from "../../generated/client.js";
import { Field, inputOf, NullableField } from "../graphql/decorators.js";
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

const FEE_BAND_DESCRIPTION = "A range of distances, up to the next band.";

@ObjectType({ description: FEE_BAND_DESCRIPTION })
class FeeBand {
  @Field(() => Float, "It applies to a direct ride of more than this many kilometres.") overKm!: number;

  @Field(() => Int, "What it adds to the base, in minor units. Only the furthest band that applies is added.")
  extra!: number;
}

inputOf(FeeBand, FEE_BAND_DESCRIPTION);

const FEE_RULE_DESCRIPTION = "What a merchant is charged for an order.";

@ObjectType({ description: FEE_RULE_DESCRIPTION })
export class FeeRule implements StoredFeeRule {
  @Field(() => Int, "The fee for the shortest ride, in minor units.") base!: number;
  @Field(() => [FeeBand], "What longer rides add.") bands!: StoredFeeRule["bands"];
}

export const FeeRuleInput = inputOf(FeeRule, FEE_RULE_DESCRIPTION);

const PAY_RULE_DESCRIPTION = "What riders are paid, in minor units.";

@ObjectType({ description: PAY_RULE_DESCRIPTION })
export class PayRule implements StoredPayRule {
  @Field(() => Int, "For each order.") perDelivery!: number;
  @Field(() => Int, "For each kilometre ridden for an order.") perKm!: number;
  @Field(() => Int, "For each hour on duty.") perHour!: number;
  @Field(() => Int, "For each minute of waiting for food.") perWaitMinute!: number;
}

export const PayRuleInput = inputOf(PayRule, PAY_RULE_DESCRIPTION);

@ObjectType({ description: "Sums of entries, in minor units." })
class MoneyTotals implements Totals {
  @Field(() => Float, "Fees.") fees!: number;
  @Field(() => Float, "Tips.") tips!: number;
  @Field(() => Float, "Pay of every kind.") pay!: number;
  @Field(() => Float, "Cash taken at doors.") cashCollected!: number;
  @Field(() => Float, "Cash handed in.") cashHandedIn!: number;
}

@ObjectType({ description: "One amount. It never changes: a correction is another entry." })
export class MoneyEntry {
  @Field(() => Date, "When it arose.") at!: Date;
  @Field(() => MoneyKind, "What it is for.") kind!: EntryRow["kind"];
  @Field(() => Int, "In minor units. A negative one takes back.") amount!: number;
  @NullableField(() => ID, "Its order's id.") orderId!: string | null;
  @NullableField(() => Int, "Its order's number.") orderNumber!: number | null;
  @NullableField(() => String, "What the dispatcher wrote.") note!: string | null;
}

@InputType({
  description: "Changes to a zone's money. What is left out stays as it is, and null removes a rule.",
})
export class MoneyRulesInput {
  @NullableField(
    () => String,
    "An ISO 4217 code. It cannot change once the zone has amounts. Rates keep their written figures, so 4.50 stays 4.50.",
  )
  currency?: string | null;

  @NullableField(() => FeeRuleInput, "What merchants are charged.") feeRule?: FeeRule | null;
  @NullableField(() => PayRuleInput, "What riders are paid.") payRule?: PayRule | null;
}

@ArgsType()
export class EntryArgs {
  @Field(() => Int, "In minor units. A negative amount takes back.") amount!: number;

  @NullableField(
    () => String,
    "Why. It appears on statements. Erasing a customer clears it on their orders, and wherever it names them.",
  )
  note?: string | null;
}

@ArgsType()
export class DaysArgs {
  @Field(() => String, "The first day, as YYYY-MM-DD in the zone's time zone.") from!: string;
  @Field(() => String, "The last day.") to!: string;
}

const ACCRUED_PAY =
  "Hourly pay for duty that has not ended, in minor units. It is in no total until it is entered, at the duty's end.";

@ObjectType({ description: "Where a rider or a merchant stands over some days." })
export class Balance {
  @Field(() => ID, "The rider's or the merchant's id.") id!: string;
  @Field(() => String, "Their name.") name!: string;
  @Field(() => MoneyTotals, "The sums of their entries.") totals!: MoneyTotals;

  @Field(
    () => Float,
    "What the operator owes them, in minor units: a rider's pay and tips, or a merchant's cash less fees and tips.",
  )
  owed!: number;

  @NullableField(() => Float, "The cash that a rider holds now, whatever the days.") cashHeld!: number | null;
  @Field(() => Float, ACCRUED_PAY) accruedPay!: number;
}

@ObjectType({ description: "A balance with all of its entries." })
export class Statement extends Balance {
  @Field(() => String, "The ISO 4217 code of its currency.") currency!: string;
  @Field(() => Int, "That currency's decimals.") currencyDigits!: number;
  @Field(() => [MoneyEntry], "The entries, oldest first.") entries!: MoneyEntry[];
}

@ObjectType({ description: "Who owes whom in a zone, over some days." })
export class ZoneMoney {
  @Field(() => Int, "How many orders have entries.") orderCount!: number;
  @Field(() => MoneyTotals, "The sums of all entries.") totals!: MoneyTotals;
  @Field(() => Float, ACCRUED_PAY) accruedPay!: number;
  @Field(() => [Balance], "The riders who have entries, hold cash or have `accruedPay`.") riders!: Balance[];
  @Field(() => [Balance], "The merchants that have entries.") merchants!: Balance[];
}
