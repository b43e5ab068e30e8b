import { Prisma, type Stage, type StageTrigger } from "../../generated/client.js";
import type { Database } from "../../platform/database/client.js";
import { ApiError } from "../../platform/errors.js";

/** A stage's row without the lists that only serve to find it. */
export type StageRow = Omit<Stage, "riderIds" | "merchantIds">;
export const WITHOUT_LISTS = { riderIds: true, merchantIds: true } as const;

/** Over the orders that have a rider. */
export function kmPerOrder({ km, orderCount, unassignedCount }: StageRow): number | null {
  return orderCount > unassignedCount ? km / (orderCount - unassignedCount) : null;
}

export interface StageFilter {
  from?: Date | null;
  to?: Date | null;
  trigger?: StageTrigger | null;
  riderId?: string | null;
  orderId?: string | null;
  orderNumber?: number | null;
  merchantId?: string | null;
}

export interface Slice {
  readonly take: number;
  /** The number of the stage that the slice comes after. */
  readonly after?: number;
  readonly oldestFirst?: boolean;
}

const LAST_NUMBER = 2 ** 31 - 1;
const SAMPLE_SIZE = 200;
/** How many stages are searched one by one for a rider or merchant, before the search turns to their index. */
const NEAR_STAGES = 300;

export async function findStages(
  db: Database,
  zoneId: string,
  filter: StageFilter,
  slice: Slice,
): Promise<StageRow[]> {
  const { take, after, oldestFirst = false } = slice;
  let { first, last } = await numberRange(db, zoneId, filter);
  if (after !== undefined && oldestFirst) first = Math.max(first, after + 1);
  else if (after !== undefined) last = Math.min(last, after - 1);
  if (first > last) return [];

  const search = async (from: number, to: number, byMembers: boolean) => {
    // Postgres walks the numbers in order if it thinks that matches are common, which for a rider who left long
    // ago means unpacking every list since. Given a sum to sort by and no ids to judge, it uses the lists' index.
    const rows = await db.$queryRaw<{ number: number }[]>`
      SELECT number FROM "Stage"
      WHERE "zoneId" = ${zoneId} AND number BETWEEN ${from} AND ${to}
        ${filter.trigger ? Prisma.sql`AND trigger = ${filter.trigger}::"StageTrigger"` : Prisma.empty}
        ${holds("riderIds", filter.riderId, byMembers)} ${holds("merchantIds", filter.merchantId, byMembers)}
      ORDER BY ${Prisma.raw(`${byMembers ? "number + 0" : "number"} ${oldestFirst ? "ASC" : "DESC"}`)}
      LIMIT ${take}`;
    return rows.map(({ number }) => number);
  };

  const reach = NEAR_STAGES + take;
  if (!(filter.riderId ?? filter.merchantId) || last - first <= reach) {
    return byNumber(db, zoneId, await search(first, last, false), oldestFirst);
  }
  const near = await (oldestFirst ? search(first, first + reach, false) : search(last - reach, last, false));
  return byNumber(db, zoneId, near.length === take ? near : await search(first, last, true), oldestFirst);
}

function holds(
  column: "riderIds" | "merchantIds",
  id: string | null | undefined,
  indexed: boolean,
): Prisma.Sql {
  if (id == null) return Prisma.empty;
  const list = Prisma.raw(`"${column}"`);
  return indexed
    ? Prisma.sql`AND ${list} @> (SELECT ARRAY[${id}::text])`
    : Prisma.sql`AND ${id} = ANY (${list})`;
}

/** Stages spread evenly from the first to the last of those that started in a stretch of time. */
export async function sampleStages(db: Database, zoneId: string, from: Date, to: Date): Promise<StageRow[]> {
  const { first, last } = await numberRange(db, zoneId, { from, to });
  const size = Math.max(0, Math.min(SAMPLE_SIZE, last - first + 1));
  const step = (last - first) / Math.max(1, size - 1);
  const numbers = Array.from({ length: size }, (_, place) => first + Math.round(place * step));
  return byNumber(db, zoneId, numbers, true);
}

function byNumber(
  db: Database,
  zoneId: string,
  numbers: number[],
  oldestFirst: boolean,
): Promise<StageRow[]> {
  return db.stage.findMany({
    where: { zoneId, number: { in: numbers } },
    omit: WITHOUT_LISTS,
    orderBy: { number: oldestFirst ? "asc" : "desc" },
  });
}

/** Stages are numbered in the order that they start, so times and an order's life are both ranges of numbers. */
async function numberRange(db: Database, zoneId: string, filter: StageFilter) {
  const { from, to } = filter;
  if (from && to && to < from)
    throw new ApiError("INVALID_INPUT", "The end comes before the start.", "filter.to");
  const edge = (startedAt: Prisma.DateTimeFilter, direction: Prisma.SortOrder) =>
    db.stage.findFirst({
      where: { zoneId, startedAt },
      orderBy: [{ startedAt: direction }, { number: direction }],
      select: { number: true },
    });
  const [earliest, latest, order] = await Promise.all([
    from ? edge({ gte: from }, "asc") : { number: 1 },
    edge({ lt: to ?? undefined }, "desc"),
    stagesOfOrder(db, zoneId, filter),
  ]);
  if (!earliest || !latest || order.firstStage === null) return { first: 1, last: 0 };
  return {
    first: Math.max(earliest.number, order.firstStage),
    last: Math.min(latest.number, order.lastStage ?? LAST_NUMBER),
  };
}

async function stagesOfOrder(db: Database, zoneId: string, { orderId, orderNumber }: StageFilter) {
  if (orderId == null && orderNumber == null) return { firstStage: 1, lastStage: null };
  const order = await db.order.findFirst({
    where: { zoneId, id: orderId ?? undefined, number: orderNumber ?? undefined },
    select: { firstStage: true, lastStage: true },
  });
  if (order) return order;
  const [name, field] =
    orderNumber == null ? [orderId, "filter.orderId"] : [`#${orderNumber}`, "filter.orderNumber"];
  throw new ApiError("NOT_FOUND", `This zone has no order ${name}.`, field);
}
