// Where a delivered order's minutes went, in SQL, so that one order's page and a report's sums follow one rule.
import { Prisma } from "../../generated/client.js";
import { batchLoader } from "../../platform/database/loader.js";

/** A rider who stays longer than this for food that was said to be ready, or was never marked, was waiting for it. */
const LONGEST_HANDOVER = `interval '4 minutes'`;

/** SQL for the minutes from one time to another. */
export const between = (from: string, to: string) => `(date_part('epoch', ${to} - ${from}) / 60)`;
const excess = (minutes: string) => `greatest(0, ${minutes})`;

const STARTED = `least(coalesce("cookAt", "placedAt"), "pickedUpAt")`;
const STAY = `("pickedUpAt" - greatest("riderArrivedAt", "readyAt"))`;
const LAST_WORD = `coalesce("readyAt", CASE WHEN "almostReadyAt" IS NOT NULL THEN "tappedForecastAt" WHEN "quoteRevised" THEN "quoteAt" END, "forecastAt")`;
/** With no rider kept waiting, the food was ready as last reported or expected. A wait after a Ready report is added to it. */
const READY = `greatest(${STARTED}, least("pickedUpAt", CASE
  WHEN "riderArrivedAt" IS NULL OR ${STAY} <= ${LONGEST_HANDOVER} THEN ${LAST_WORD}
  WHEN "readyAt" IS NOT NULL THEN greatest("readyAt", least("forecastAt", "riderArrivedAt")) + ${STAY} END))`;
const BAG = between(`"pickedUpAt"`, `"deliveredAt"`);
/** An order from before direct rides were noted goes by what its customer was told at the pickup. */
const EXPECTED_BAG = `coalesce("directBagMinutes", ${between(`"pickedUpAt"`, `"pickupEtaAt"`)}, ${BAG})`;
/** The pickup that would deliver as its window opens. Null if it has none. */
const WANTED = `("deliverFrom" - ${EXPECTED_BAG} * interval '1 minute')`;

const SPANS = {
  heldMinutes: `CASE WHEN "deliverFrom" IS NULL THEN ${excess(between(`"placedAt"`, STARTED))}
    WHEN "cookAt" IS NULL THEN 0 ELSE ${excess(between(WANTED, `"forecastAt"`))} END`,
  kitchenMinutes: between(STARTED, READY),
  expectedKitchenMinutes: excess(between(STARTED, `"forecastAt"`)),
  counterMinutes: between(READY, `"pickedUpAt"`),
  expectedCounterMinutes: excess(between(READY, WANTED)),
  bagMinutes: BAG,
  expectedBagMinutes: EXPECTED_BAG,
  detourMinutes: `least(coalesce("detourMinutes", 0), ${excess(`${BAG} - ${EXPECTED_BAG}`)})`,
};

export type TimeSpent = Record<keyof typeof SPANS, number>;

/** The times of an order that was tried again are of two journeys, and say nothing of either. */
export const HAS_TIME_SPENT = `state = 'DELIVERED' AND "pickedUpAt" IS NOT NULL AND NOT imported
  AND NOT coalesce("earlierRides" @> '[{"attempted": true}]', false)`;

/** The minutes beyond what was expected, by their cause. */
export const EXCESS_MINUTES = {
  kitchen: excess(`${SPANS.kitchenMinutes} - ${SPANS.expectedKitchenMinutes}`),
  riders: `${SPANS.heldMinutes} + ${excess(`${SPANS.counterMinutes} - ${SPANS.expectedCounterMinutes}`)} + ${SPANS.detourMinutes}`,
  roads: excess(`${BAG} - ${EXPECTED_BAG} - ${SPANS.detourMinutes}`),
};

const COLUMNS = Object.entries(SPANS).map(([name, minutes]) => `(${minutes})::float8 AS "${name}"`);

export const loadTimeSpent = batchLoader(async (db, orderIds) => {
  const rows = await db.$queryRaw<(TimeSpent & { id: string })[]>`
    SELECT id, ${Prisma.raw(COLUMNS.join(", "))} FROM "Order" WHERE id = ANY (${orderIds}) AND ${Prisma.raw(HAS_TIME_SPENT)}`;
  const spent = new Map(rows.map((row) => [row.id, row]));
  return (id) => spent.get(id) ?? null;
});
