import { CO2_GRAMS_PER_KM } from "#model";
import { Prisma } from "../../generated/client.js";
import type { Span } from "../../platform/calendar.js";
import { between, EXCESS_MINUTES, HAS_TIME_SPENT } from "./time-spent.js";

/** SQL for the minutes from one time column of an order to another. */
export const minutes = (from: string, to: string) => between(`"${from}"`, `"${to}"`);

/** An order with a window counts from when its kitchen was to start, since until then it lay waiting. */
export const clickToDoor = (to: string) =>
  `date_part('epoch', "${to}" - CASE WHEN "deliverFrom" IS NULL THEN "placedAt" ELSE least("${to}", coalesce("cookAt", "placedAt")) END) / 60`;

export const PREP_MINUTES = `date_part('epoch', "readyAt" - coalesce("cookAt", "placedAt")) / 60`;

const count = (condition: string) => `count(*) FILTER (WHERE ${condition})`;
const sum = (value: string, condition = "true") => `sum(${value}) FILTER (WHERE ${condition})`;

const DELIVERED = `state = 'DELIVERED'`;
const PLANNED = `${DELIVERED} AND "plannedDeliveryAt" IS NOT NULL`;
const TOLD = `${DELIVERED} AND "firstEtaAt" IS NOT NULL`;
const EXPLAINED_LATE = `"deliveredAt" > "dueAt" AND ${HAS_TIME_SPENT}`;
const GRAMS_PER_KM = Object.entries(CO2_GRAMS_PER_KM).map(([name, grams]) => `WHEN '${name}' THEN ${grams}`);
const co2 = (meters: string, vehicle: string) =>
  `${meters} / 1000 * CASE ${vehicle} ${GRAMS_PER_KM.join(" ")} ELSE 0 END`;

/** Each is a column of DaySum, and all of them add up over orders, days, merchants and riders. */
const AGGREGATES = {
  placed: count("true"),
  delivered: count(DELIVERED),
  refused: count(`state = 'REFUSED'`),
  failed: count(`state = 'FAILED'`),
  cancelled: count(`state = 'CANCELLED'`),
  late: count(`${DELIVERED} AND "deliveredAt" > "dueAt"`),
  deliveryMinutes: sum(clickToDoor("deliveredAt"), DELIVERED),
  promisedMinutes: sum(clickToDoor("dueAt"), DELIVERED),
  deliveredMeters: sum("meters", DELIVERED),
  deliveredWaitMinutes: sum(`"riderWaitMinutes"`, DELIVERED),
  meters: sum("meters"),
  co2Grams: sum(co2("meters", "vehicle")),
  waitMinutes: sum(`"riderWaitMinutes"`),
  distanceCost: sum(`"distanceCost"`),
  waitingCost: sum(`"waitingCost"`),
  overtimeCost: sum(`"overtimeCost"`),
  deliveryCost: sum(`"deliveryCost"`),
  planned: count(PLANNED),
  plannedLate: count(`${PLANNED} AND "plannedDeliveryAt" > "dueAt"`),
  plannedDeliveryMinutes: sum(clickToDoor("plannedDeliveryAt"), PLANNED),
  plannedMeters: sum(`"plannedMeters"`, PLANNED),
  plannedWaitMinutes: sum(`"plannedWaitMinutes"`, PLANNED),
  reported: count(`"readyAt" IS NOT NULL`),
  prepMinutes: sum(PREP_MINUTES),
  forecastErrorMinutes: sum(`abs(${minutes("forecastAt", "readyAt")})`),
  forecastBiasMinutes: sum(minutes("forecastAt", "readyAt")),
  forecastCovered: count(`"readyAt" BETWEEN "forecastLowAt" AND "forecastHighAt"`),
  quoted: count(`"readyAt" IS NOT NULL AND "firstQuoteAt" IS NOT NULL`),
  quotedForecastErrorMinutes: sum(`abs(${minutes("forecastAt", "readyAt")})`, `"firstQuoteAt" IS NOT NULL`),
  quoteErrorMinutes: sum(`abs(${minutes("firstQuoteAt", "readyAt")})`),
  told: count(TOLD),
  etaErrorMinutes: sum(`abs(${minutes("firstEtaAt", "deliveredAt")})`, TOLD),
  etaBiasMinutes: sum(minutes("firstEtaAt", "deliveredAt"), TOLD),
  windowsHeld: count(`${TOLD} AND "deliveredAt" BETWEEN "firstEtaLowAt" AND "firstEtaHighAt"`),
  windowMinutes: sum(minutes("firstEtaLowAt", "firstEtaHighAt"), TOLD),
  toldAtPickup: count(`${DELIVERED} AND "pickupEtaAt" IS NOT NULL`),
  pickupEtaErrorMinutes: sum(`abs(${minutes("pickupEtaAt", "deliveredAt")})`, DELIVERED),
  lateKitchenMinutes: sum(EXCESS_MINUTES.kitchen, EXPLAINED_LATE),
  lateRiderMinutes: sum(EXCESS_MINUTES.riders, EXPLAINED_LATE),
  lateRoadMinutes: sum(EXCESS_MINUTES.roads, EXPLAINED_LATE),
};

export type Sums = Record<keyof typeof AGGREGATES, number>;

const NAMES = Object.keys(AGGREGATES) as (keyof Sums)[];

export const SUM_COLUMNS = Prisma.raw(NAMES.map((name) => `"${name}"`).join(", "));
export const SUMS_OF_SUMS = Prisma.raw(NAMES.map((name) => `sum("${name}") AS "${name}"`).join(", "));
const SUMS_OF_ORDERS = Prisma.raw(
  NAMES.map((name) => `coalesce(${AGGREGATES[name]}, 0)::float8 AS "${name}"`).join(", "),
);

export function addSums(parts: readonly Sums[]): Sums {
  const totals = NAMES.map((name) => [name, parts.reduce((total, part) => total + part[name], 0)]);
  return Object.fromEntries(totals) as Sums;
}

/** What orders are grouped by, and the column that gives each group its key. */
export const GROUPINGS = { span: "span.key", merchant: `"merchantId"`, rider: `"riderId"` } as const;
export type Grouping = keyof typeof GROUPINGS;

/** What an earlier ride has of its order's sums, with the CO₂ that it would have in `vehicle`. */
function shareOfRide(vehicle: string): Partial<Record<keyof Sums, string>> {
  return {
    meters: "ride.meters",
    co2Grams: co2("ride.meters", vehicle),
    waitMinutes: `ride."waitMinutes"`,
    distanceCost: `"distanceCost" * ride.meters / nullif(placed.meters, 0)`,
    waitingCost: `"waitingCost" * ride."waitMinutes" / nullif("riderWaitMinutes", 0)`,
  };
}

/** An earlier ride is taken from its order's group and added to its own, which differs only among riders. */
function movedByRides(grouping: Grouping): Prisma.Sql {
  const row = (key: string, sign: number, share: Partial<Record<keyof Sums, string>>) =>
    `(${key}, ${NAMES.map((name) => `coalesce(${sign} * (${share[name] ?? 0}), 0)::float8`).join(", ")})`;
  const isOthers = `(${DELIVERED} AND ride."riderId" <> placed."riderId")::int`;
  const delivered = grouping === "rider" && {
    deliveredMeters: `ride.meters * ${isOthers}`,
    deliveredWaitMinutes: `ride."waitMinutes" * ${isOthers}`,
  };
  const [from, to] =
    grouping === "rider"
      ? [`placed."riderId"`, `ride."riderId"`]
      : [GROUPINGS[grouping], GROUPINGS[grouping]];
  return Prisma.raw(`
    jsonb_to_recordset("earlierRides") ride ("riderId" text, vehicle text, meters float8, "waitMinutes" float8),
    LATERAL (VALUES
      ${row(from, -1, { ...shareOfRide("placed.vehicle"), ...delivered })},
      ${row(to, 1, shareOfRide("ride.vehicle"))}) moved`);
}

/** A query for `key` and the sums of the orders placed in the spans. Those imported as finished have no ride to count. */
export function sumOrders(zoneId: string, spans: readonly Span[], grouping: Grouping): Prisma.Sql {
  // OFFSET 0 keeps the subquery apart, so that each span is a range of an index and never a pass over the zone.
  const orders = (condition = Prisma.empty) => Prisma.sql`${spanTable(spans)}, LATERAL (
    SELECT * FROM "Order"
    WHERE "zoneId" = ${zoneId} AND "placedAt" >= span.starts AND "placedAt" < span.ends AND NOT imported ${condition} OFFSET 0
  ) placed`;
  return Prisma.sql`
    SELECT key, ${SUMS_OF_SUMS} FROM (
      SELECT ${Prisma.raw(GROUPINGS[grouping])} AS key, ${SUMS_OF_ORDERS} FROM ${orders()} GROUP BY 1
      UNION ALL
      SELECT moved.* FROM ${orders(Prisma.sql`AND jsonb_typeof("earlierRides") = 'array'`)}, ${movedByRides(grouping)}
      WHERE ride.meters + ride."waitMinutes" > 0
    ) parts WHERE key IS NOT NULL GROUP BY key`;
}

/** The spans as a table `span (key, starts, ends)`. */
function spanTable(spans: readonly Span[]): Prisma.Sql {
  return Prisma.sql`unnest(
    ${spans.map(({ key }) => key)}::text[],
    ${spans.map(({ start }) => start.toISOString())}::timestamptz[],
    ${spans.map(({ end }) => end.toISOString())}::timestamptz[]) span (key, starts, ends)`;
}
