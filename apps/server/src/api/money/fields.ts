import { Ctx, FieldResolver, Float, Int, Resolver, Root } from "type-graphql";
import { currencyOf, digitsOf } from "../../domain/money/amounts.js";
import { totalsOf } from "../../domain/money/entries.js";
import type { MerchantRow, OrderRow, RiderRow, ZoneRow } from "../../domain/rows.js";
import type { Context } from "../../services/context.js";
import { loadCashHeld, loadOrderEntries } from "../../store/ledger.js";
import { Merchant } from "../merchants/types.js";
import { Order } from "../orders/types.js";
import { Rider } from "../riders/types.js";
import { Zone } from "../zones/types.js";
import { FeeRule, MoneyEntry, PayRule } from "./types.js";

@Resolver(() => Zone)
export class ZoneMoneyFields {
  @FieldResolver(() => String, {
    description: "The ISO 4217 code of its currency. Until it is set, that of its country.",
  })
  currency(@Root() zone: ZoneRow) {
    return currencyOf(zone);
  }

  @FieldResolver(() => Int, {
    description: "The decimals in which its amounts are counted: 1250 is 12.50 with two.",
  })
  currencyDigits(@Root() zone: ZoneRow) {
    return digitsOf(zone);
  }

  @FieldResolver(() => Boolean, { description: "Whether it has ever had a rule or an amount." })
  usesMoney(@Root() zone: ZoneRow) {
    return zone.currency !== null;
  }

  @FieldResolver(() => FeeRule, { nullable: true, description: "What its merchants are charged." })
  feeRule(@Root() zone: ZoneRow) {
    return zone.feeRule;
  }

  @FieldResolver(() => PayRule, { nullable: true, description: "What its riders are paid." })
  payRule(@Root() zone: ZoneRow) {
    return zone.payRule;
  }
}

@Resolver(() => Merchant)
export class MerchantMoneyFields {
  @FieldResolver(() => FeeRule, { nullable: true, description: "Its own rates. Null for the zone's." })
  feeRule(@Root() merchant: MerchantRow) {
    return merchant.feeRule;
  }
}

@Resolver(() => Rider)
export class RiderMoneyFields {
  @FieldResolver(() => Float, {
    description: "The cash that they have collected and not handed in, in minor units.",
  })
  cashHeld(@Root() rider: RiderRow, @Ctx() context: Context) {
    return loadCashHeld(context, rider.id);
  }
}

@Resolver(() => Order)
export class OrderMoneyFields {
  @FieldResolver(() => Float, {
    nullable: true,
    description: "What riders have been paid for it, in minor units. For staff.",
  })
  async riderPay(@Root() order: OrderRow, @Ctx() context: Context) {
    return order.payRule && totalsOf(await loadOrderEntries(context, order.id)).pay;
  }

  @FieldResolver(() => [MoneyEntry], {
    nullable: true,
    description: "Its entries, oldest first. For staff.",
  })
  moneyEntries(@Root() order: OrderRow, @Ctx() context: Context) {
    return loadOrderEntries(context, order.id);
  }
}
