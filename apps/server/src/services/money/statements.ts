import { writeCsv } from "#importer";
import { currencyOf, digitsOf, toMajorUnits } from "../../domain/money/amounts.js";
import { owedToMerchant, owedToRider, sumOf, totalsOf } from "../../domain/money/entries.js";
import type { RiderRow, ZoneRow } from "../../domain/rows.js";
import type { MoneyEntry } from "../../generated/client.js";
import { checkedRange, localTimeWriter, spanOf, type DateRange } from "../../platform/calendar.js";
import { ApiError, requireFound } from "../../platform/errors.js";
import { readCashHeld, unpaidHours } from "../../store/ledger.js";
import { loadMerchant, loadRider, requireZone } from "../../store/loaders.js";
import { parseRider } from "../../store/parse-rows.js";
import type { Services } from "../context.js";

const MAX_ENTRIES = 100_000;

export async function riderStatement(services: Services, riderId: string, range: DateRange) {
  const rider = requireFound(await loadRider(services, riderId), "rider", riderId);
  const zone = await requireZone(services, rider.zoneId);
  const statement = await statementOf(services, zone, { riderId }, range);
  const accruedPay = sumOf(await accruedWithin(services, zone, [rider], range));
  const cashHeld = (await readCashHeld(services.db, [riderId])).get(riderId) ?? 0;
  return {
    ...statement,
    id: riderId,
    name: rider.name,
    owed: owedToRider(statement.totals),
    cashHeld,
    accruedPay,
  };
}

export async function merchantStatement(services: Services, merchantId: string, range: DateRange) {
  const { zoneId, name } = requireFound(await loadMerchant(services, merchantId), "merchant", merchantId);
  const statement = await statementOf(services, await requireZone(services, zoneId), { merchantId }, range);
  return {
    ...statement,
    id: merchantId,
    name,
    owed: owedToMerchant(statement.totals),
    cashHeld: null,
    accruedPay: 0,
  };
}

function within(zone: ZoneRow, range: DateRange) {
  const { start, end } = spanOf(checkedRange(range), zone.timeZone);
  return { gte: start, lt: end };
}

/** The entries that these days would get if the riders went off duty now. */
async function accruedWithin({ db, clock }: Services, zone: ZoneRow, riders: RiderRow[], range: DateRange) {
  const { gte, lt } = within(zone, range);
  return (await unpaidHours(db, zone, riders, clock.now())).filter(({ at }) => at >= gte && at < lt);
}

async function statementOf(
  { db }: Services,
  zone: ZoneRow,
  owner: { riderId: string } | { merchantId: string },
  range: DateRange,
) {
  const entries = await db.moneyEntry.findMany({
    where: { ...owner, at: within(zone, range) },
    orderBy: [{ at: "asc" }, { id: "asc" }],
    take: MAX_ENTRIES + 1,
  });
  if (entries.length > MAX_ENTRIES)
    throw new ApiError("LIMIT_EXCEEDED", `These days have over ${MAX_ENTRIES} entries. Ask for fewer.`, "to");
  return {
    currency: currencyOf(zone),
    currencyDigits: digitsOf(zone),
    timeZone: zone.timeZone,
    entries,
    totals: totalsOf(entries),
  };
}

export function statementCsv({
  entries,
  currency,
  currencyDigits,
  timeZone,
}: {
  entries: MoneyEntry[];
  currency: string;
  currencyDigits: number;
  timeZone: string;
}) {
  const localTime = localTimeWriter(timeZone);
  return writeCsv<MoneyEntry>(
    {
      at: ({ at }) => localTime(at),
      order: ({ orderNumber }) => orderNumber,
      kind: ({ kind }) => kind.toLowerCase(),
      amount: ({ amount }) => toMajorUnits(amount, currencyDigits),
      currency: () => currency,
      note: ({ note }) => note,
    },
    entries,
  );
}

/** Who owes whom: the days' totals for every rider and merchant that has any, and for every rider who holds cash or is earning by the hour. */
export async function zoneMoney(services: Services, zoneId: string, range: DateRange) {
  const { db } = services;
  const zone = await requireZone(services, zoneId);
  const where = { zoneId, at: within(zone, range) };
  const groups = await db.moneyEntry.groupBy({
    by: ["riderId", "merchantId", "kind"],
    where,
    _sum: { amount: true },
  });
  const sums = groups.map(({ _sum, ...group }) => ({ ...group, amount: _sum.amount ?? 0 }));
  const names = {
    where: { zoneId },
    select: { id: true, name: true },
    orderBy: { sequence: "asc" },
  } as const;
  const [riders, merchants] = await Promise.all([db.rider.findMany(names), db.merchant.findMany(names)]);
  const held = await readCashHeld(
    db,
    riders.map(({ id }) => id),
  );
  const onDuty = zone.payRule?.perHour
    ? await db.rider.findMany({ where: { zoneId, onDutyAt: { not: null } } })
    : [];
  const accrued = await accruedWithin(services, zone, onDuty.map(parseRider), range);
  const balances = (owners: typeof riders, key: "riderId" | "merchantId") =>
    owners.flatMap((owner) => {
      const own = sums.filter((sum) => sum[key] === owner.id);
      const totals = totalsOf(own);
      const cashHeld = key === "riderId" ? (held.get(owner.id) ?? 0) : null;
      const owed = key === "riderId" ? owedToRider(totals) : owedToMerchant(totals);
      const accruedPay = sumOf(accrued.filter((entry) => entry[key] === owner.id));
      return own.length > 0 || cashHeld || accruedPay ? { ...owner, totals, owed, cashHeld, accruedPay } : [];
    });
  const orders = await db.moneyEntry.groupBy({
    by: ["orderId"],
    where: { ...where, orderId: { not: null } },
  });
  return {
    zoneId,
    orderCount: orders.length,
    accruedPay: sumOf(accrued),
    totals: totalsOf(sums),
    riders: balances(riders, "riderId"),
    merchants: balances(merchants, "merchantId"),
  };
}
