import { Arg, Args, Ctx, FieldResolver, Mutation, Query, Resolver, Root } from "type-graphql";
import type { FeeRule } from "../../domain/money/rule-schemas.js";
import type { Context } from "../../services/context.js";
import {
  correctFees,
  correctOrderMoney,
  correctPay,
  recordCashHandIn,
} from "../../services/money/entries.js";
import { setMerchantFeeRule, setMoneyRules } from "../../services/money/rules.js";
import {
  merchantStatement,
  riderStatement,
  statementCsv,
  zoneMoney,
} from "../../services/money/statements.js";
import { MerchantId, OrderId, RiderId, ZoneId } from "../graphql/arguments.js";
import { Merchant } from "../merchants/types.js";
import { Order } from "../orders/types.js";
import { Rider } from "../riders/types.js";
import { Zone } from "../zones/types.js";
import {
  DaysArgs,
  EntryArgs,
  FeeRuleInput,
  MoneyRulesInput,
  OrderMoneyKind,
  Statement,
  ZoneMoney,
} from "./types.js";

@Resolver(() => Statement)
export class MoneyResolver {
  @Query(() => Statement, { description: "A rider's pay, tips and cash." })
  riderStatement(@Ctx() context: Context, @RiderId() riderId: string, @Args(() => DaysArgs) days: DaysArgs) {
    return riderStatement(context, riderId, days);
  }

  @Query(() => Statement, { description: "A merchant's fees, tips and cash." })
  merchantStatement(
    @Ctx() context: Context,
    @MerchantId() merchantId: string,
    @Args(() => DaysArgs) days: DaysArgs,
  ) {
    return merchantStatement(context, merchantId, days);
  }

  @FieldResolver(() => String, { description: "The entries as CSV, in major units." })
  csv(@Root() statement: Parameters<typeof statementCsv>[0]) {
    return statementCsv(statement);
  }

  @Query(() => ZoneMoney, { description: "Every rider's and merchant's balance." })
  zoneMoney(@Ctx() context: Context, @ZoneId() zoneId: string, @Args(() => DaysArgs) days: DaysArgs) {
    return zoneMoney(context, zoneId, days);
  }

  @Mutation(() => Zone, {
    description: "Sets a zone's currency, fee rule and pay rule. Orders already placed keep theirs.",
  })
  setMoneyRules(
    @Ctx() context: Context,
    @ZoneId() zoneId: string,
    @Arg("input", () => MoneyRulesInput, { description: "The changes." }) input: MoneyRulesInput,
  ) {
    return setMoneyRules(context, zoneId, input);
  }

  @Mutation(() => Merchant, { description: "Gives a merchant its own rates, or with null the zone's." })
  setMerchantFeeRule(
    @Ctx() context: Context,
    @MerchantId() merchantId: string,
    @Arg("input", () => FeeRuleInput, { nullable: true, description: "The rates." }) input?: FeeRule | null,
  ) {
    return setMerchantFeeRule(context, merchantId, input);
  }

  @Mutation(() => Rider, { description: "Records cash that a rider has handed in." })
  recordCashHandIn(
    @Ctx() context: Context,
    @RiderId() riderId: string,
    @Args(() => EntryArgs) entry: EntryArgs,
  ) {
    return recordCashHandIn(context, riderId, entry);
  }

  @Mutation(() => Rider, { description: "Adds to a rider's pay, or takes from it." })
  correctPay(@Ctx() context: Context, @RiderId() riderId: string, @Args(() => EntryArgs) entry: EntryArgs) {
    return correctPay(context, riderId, entry);
  }

  @Mutation(() => Merchant, { description: "Adds to a merchant's fees, or takes from them." })
  correctFees(
    @Ctx() context: Context,
    @MerchantId() merchantId: string,
    @Args(() => EntryArgs) entry: EntryArgs,
  ) {
    return correctFees(context, merchantId, entry);
  }

  @Mutation(() => Order, { description: "Adds to a delivered order's cash or tip, or takes from it." })
  correctOrderMoney(
    @Ctx() context: Context,
    @OrderId() orderId: string,
    @Arg("kind", () => OrderMoneyKind, { description: "Which of the two." })
    kind: keyof typeof OrderMoneyKind,
    @Args(() => EntryArgs) entry: EntryArgs,
  ) {
    return correctOrderMoney(context, orderId, kind, entry);
  }
}
