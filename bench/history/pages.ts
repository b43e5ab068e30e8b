// Each page asks for the fields that the console's screen asks for.
import { addDays } from "../../apps/server/src/platform/calendar.js";
import { addMinutes } from "../../apps/server/src/platform/time.js";
import type { Api } from "./api.js";
import { DATE, DAY_END, DAY_START, ORDERS_A_DAY, STAGES_A_DAY } from "./day.js";
import type { BenchZone } from "./zone.js";

export interface HistoryPage {
  name: string;
  /** Returns the number of rows that came. Where it can, each `run` asks for different ones. */
  load: (api: Api, run: number) => Promise<number>;
}

const COST = "cost { distance waiting overtime delivery total }";
const STAGE = `id number trigger startedAt algorithm solveSeconds solverFallback roadFallback orderCount newOrderCount
  carriedCount reassignedCount unassignedCount lateCount usedRiderCount kmPerOrder ${COST}`;
const STAGE_PAGE = `${STAGE} seed iterations riderCount km waitMinutes
  weights { perKm perWaitMinute overtime refusal perDeliveryMinute }
  rows: plan { routes { riderId rider { name } from { lat lon } km stops { orderId kind doneAt waitMinutes } } orders {
    orderId orderNumber merchantId merchant { name } from { lat lon } to { lat lon }
    carried dueAt riderId deliverAt unassignedReason } }
  changes { orderId orderNumber kind fromRider { name } toRider { name } delayMinutes }`;
const SERVICE = "{ onTimeShare deliveryMinutes kmPerOrder waitMinutesPerOrder }";
const FIGURES = `{ placedCount deliveredCount lateCount refusedCount failedCount cancelledCount km co2Kg costPerOrder
  ${COST} actual ${SERVICE} planned ${SERVICE} forecast { errorMinutes biasMinutes coverage quoteErrorMinutes errorWhereQuotedMinutes } }`;
const CHARTS = `step total ${FIGURES} rows: intervals { startsAt figures ${FIGURES} }`;
const MERCHANTS = `rows: merchants { id name figures {
  placedCount waitMinutes actual { waitMinutesPerOrder } forecast { prepMinutes quoteErrorMinutes } } }`;
const RIDERS = "rows: riders { id name figures { deliveredCount km waitMinutes actual { onTimeShare } } }";

/** `field` gives a query's one field, in which the list to count is called `rows`. */
function page(name: string, field: (run: number) => string): HistoryPage {
  return {
    name,
    async load(api, run) {
      const { answer } = await api<{
        answer: unknown[] | { rows: unknown[] | string | { orders: unknown[] } };
      }>(`{ answer: ${field(run)} }`);
      const rows = Array.isArray(answer) ? answer : answer.rows;
      if (typeof rows === "string") return rows.trim().split("\n").length - 1;
      return ("orders" in rows ? rows.orders : rows).length;
    },
  };
}

export function historyPages(zone: BenchZone, days: number): HistoryPage[] {
  const zoneId = `zoneId: "${zone.id}"`;
  const daysBack = (run: number) => (run * 37) % days;
  const stages = (name: string, filter: (run: number) => string) =>
    page(
      `Stages ${name}`,
      (run) =>
        `stages(${zoneId}, filter: { ${filter(run)} }) { rows: nodes { ${STAGE} } pageInfo { endCursor hasNextPage } }`,
    );
  const lastDays = (count: number) => `${zoneId}, from: "${addDays(DATE, 1 - count)}", to: "${DATE}"`;
  const reports = (name: string, count: number) =>
    Object.entries({ Charts: CHARTS, Merchants: MERCHANTS, Riders: RIDERS }).map(([part, fields]) =>
      page(`${part}, ${name}`, () => `report(${lastDays(count)}) { ${fields} }`),
    );
  const merchantId = (run: number) => `merchantId: "${zone.merchants[run % zone.merchants.length]!.id}"`;

  return [
    stages("from the newest", () => ""),
    stages("by time", (run) => `to: "${addMinutes(DAY_END, -1440 * daysBack(run)).toISOString()}"`),
    stages("by a rare trigger", () => "trigger: MANUAL"),
    stages("by rider", (run) => `riderId: "${zone.riderIds[run % zone.riderIds.length]}"`),
    stages("by a rider who left long ago", () => `riderId: "${zone.formerRiderId}"`),
    stages("by merchant", merchantId),
    stages("by order", (run) => `orderNumber: ${daysBack(run) * ORDERS_A_DAY + 5_000}`),
    page(
      "A stage's orders, routes and changes",
      (run) =>
        `stageByNumber(${zoneId}, number: ${days * STAGES_A_DAY - 100 - ((run * 37) % 800)}) { ${STAGE_PAGE} }`,
    ),
    page(
      "The replay slider",
      () =>
        `stageSample(${zoneId}, from: "${DAY_START.toISOString()}", to: "${DAY_END.toISOString()}") { number startedAt orderCount lateCount }`,
    ),
    page(
      "Orders from the newest",
      () =>
        `orders(${zoneId}) { rows: nodes { id number state placedAt deliveredAt merchant { name } rider { name } } }`,
    ),
    ...reports("today", 1),
    ...reports(`all ${days} days`, days),
    page(
      "A merchant's record, 30 days",
      (run) =>
        `merchantRecord(${merchantId(run)}) { orderCount medianPrepMinutes zoneMeanRiderWaitMinutes rows: days { date orderCount } }`,
    ),
    page(
      "A part of the orders' CSV",
      (run) => `ordersCsv(${lastDays(daysBack(run) + 1)}) { rows: text next }`,
    ),
  ];
}
