import { z } from "zod";
import { currencyOf, currencySchema, digitsOf, usualDigits } from "../../domain/money/amounts.js";
import { changeCurrency } from "../../domain/money/currency.js";
import { feeRuleSchema, payRuleSchema } from "../../domain/money/rule-schemas.js";
import { fixCurrency } from "../../domain/money/rules.js";
import type { MerchantRow, ZoneRow } from "../../domain/rows.js";
import { Prisma } from "../../generated/client.js";
import type { Transaction } from "../../platform/database/transaction.js";
import { ApiError, parseInput } from "../../platform/errors.js";
import { addMinutes } from "../../platform/time.js";
import { changedKeys, nullAsOmitted, omitUndefined } from "../../platform/validation.js";
import { payHours } from "../../store/ledger.js";
import {
  changeMerchant,
  changeRider,
  changeZone,
  type CommandContext,
} from "../../store/zones/change-zone.js";
import type { Services } from "../context.js";

const rulesSchema = z.object({
  currency: nullAsOmitted(currencySchema),
  feeRule: feeRuleSchema.nullish(),
  payRule: payRuleSchema.nullish(),
});

/** The rules apply to orders that are placed from now on, and to hours that are worked from now on. */
export async function setMoneyRules(
  context: CommandContext,
  zoneId: string,
  input: unknown,
): Promise<ZoneRow> {
  const values = omitUndefined(parseInput(rulesSchema, input, "input"));
  return changeZone(context, zoneId, "live", async (draft, tx) => {
    const { zone, now } = draft;
    const isNewCurrency = values.currency !== undefined && values.currency !== currencyOf(zone);
    const fields = isNewCurrency ? Object.keys(values) : changedKeys(zone, values);
    if (fields.length === 0) return zone;
    if (isNewCurrency) {
      await requireNoAmounts(tx, zone, values.currency!);
      changeCurrency(draft, values.currency!, fields);
    }
    if (fields.includes("payRule")) {
      await payHours(tx, zone, [...draft.riders.values()], now);
      zone.payRuleFrom = now;
    }
    fixCurrency(draft);
    Object.assign(zone, values);
    draft.record("ZONE_CHANGED", { values: { fields } });
    return zone;
  });
}

/** With other decimals, an ended order's amounts and an order's copy of the rules would be misread too. */
async function requireNoAmounts({ db }: Transaction, zone: ZoneRow, currency: string): Promise<void> {
  const zoneId = zone.id;
  const amounts = [{ cashToCollect: { gt: 0 } }, { tip: { gt: 0 } }, { fee: { gt: 0 } }];
  const rules = [{ feeRule: { not: Prisma.AnyNull } }, { payRule: { not: Prisma.AnyNull } }];
  const where =
    usualDigits(currency) === digitsOf(zone)
      ? { zoneId, closedAt: null, OR: amounts }
      : { zoneId, OR: [...amounts, { AND: [{ OR: rules }, { OR: [{ live: true }, { closedAt: null }] }] }] };
  if ((await db.moneyEntry.findFirst({ where: { zoneId } })) ?? (await db.order.findFirst({ where })))
    throw new ApiError("CONFLICT", `The zone already has amounts in ${currencyOf(zone)}.`, "input.currency");
}

export async function setMerchantFeeRule(
  context: CommandContext,
  merchantId: string,
  input: unknown,
): Promise<MerchantRow> {
  const feeRule = parseInput(feeRuleSchema.nullish(), input, "input") ?? null;
  return changeMerchant(context, merchantId, (draft, merchant) => {
    if (changedKeys(merchant, { feeRule }).length === 0) return;
    merchant.feeRule = feeRule;
    fixCurrency(draft);
    draft.record("MERCHANT_CHANGED", { merchantId, values: { fields: ["feeRule"] } });
  });
}

/** Duty that ends with its shift has no event, so its hours are looked for. */
export async function payLapsedDuties(services: Services): Promise<void> {
  const now = services.clock.now();
  const riders = await services.db.$queryRaw<{ id: string }[]>`
    SELECT r.id FROM "Rider" r JOIN "Zone" z ON z.id = r."zoneId"
    WHERE (z."payRule"->>'perHour')::int > 0 AND r."onDutyAt" IS NOT NULL AND r.route = '[]'
      AND r."shiftEndsAt" BETWEEN greatest(z."payRuleFrom", ${addMinutes(now, -7 * 1440)}) AND ${now}
      AND NOT EXISTS (SELECT FROM "MoneyEntry" WHERE "riderId" = r.id AND kind = 'HOURLY_PAY' AND at >= r."shiftEndsAt")`;
  for (const { id } of riders)
    await changeRider(services, id, {}, (draft, rider, tx) => payHours(tx, draft.zone, [rider], draft.now));
}
