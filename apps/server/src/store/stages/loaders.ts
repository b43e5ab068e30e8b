import type { Stage } from "../../generated/client.js";
import { batchLoader, rowLoader, type DataSource } from "../../platform/database/loader.js";
import { ApiError } from "../../platform/errors.js";
import { WITHOUT_LISTS, type StageRow } from "./find-stages.js";
import { decompressRecord } from "./record-codec.js";

export type DecompressedRecord = Awaited<ReturnType<typeof decompressRecord>>;

/** Unpacked, records are several times this, and parsing them holds up every other request. */
const MAX_COMPRESSED_BYTES = 2_000_000;

export const loadStage = rowLoader((db, ids) =>
  db.stage.findMany({ where: { id: { in: ids } }, omit: WITHOUT_LISTS }),
);

const loadByNumber = batchLoader(async (db, keys) => {
  const OR = keys.map((key) => JSON.parse(key) as { zoneId: string; number: number });
  const stages = await db.stage.findMany({ where: { OR }, omit: WITHOUT_LISTS });
  const found = new Map(stages.map((stage) => [numberKey(stage.zoneId, stage.number), stage]));
  return (key) => found.get(key) ?? null;
});

const numberKey = (zoneId: string, number: number) => JSON.stringify({ zoneId, number });

export function loadStageByNumber(
  services: DataSource,
  zoneId: string,
  number: number,
): Promise<StageRow | null> {
  return loadByNumber(services, numberKey(zoneId, number));
}

export const loadOrderNumber = batchLoader(async (db, ids) => {
  const orders = await db.$queryRaw<
    { id: string; number: number }[]
  >`SELECT id, number FROM "Order" WHERE id = ANY (${ids})`;
  const numbers = new Map(orders.map(({ id, number }) => [id, number]));
  return (id) => numbers.get(id) ?? null;
});

const loadRecords = batchLoader(async (db, ids) => {
  const [size] = await db.$queryRaw<{ bytes: number }[]>`
    SELECT sum(octet_length(solve) + octet_length(published))::float8 AS bytes
    FROM "StageRecord" WHERE "stageId" = ANY (${ids})`;
  // Two are always allowed: a stage's changes need it and the one before.
  if (ids.length > 2 && size!.bytes > MAX_COMPRESSED_BYTES) {
    throw new ApiError(
      "LIMIT_EXCEEDED",
      "These stages are too large to open together. Ask for fewer at a time.",
    );
  }
  const records = await db.stageRecord.findMany({ where: { stageId: { in: ids } } });
  const opened = new Map(records.map((record) => [record.stageId, decompressRecord(record)]));
  await Promise.allSettled(opened.values());
  return (id) => opened.get(id);
});

/** Several fields of one stage need its record. It is kept for as long as the request holds the row. */
const recordOfRow = new WeakMap<StageRow, ReturnType<typeof loadRecords>>();

export async function loadRecord(services: DataSource, stage: StageRow): Promise<DecompressedRecord> {
  if (!recordOfRow.has(stage)) recordOfRow.set(stage, loadRecords(services, stage.id));
  const record = await recordOfRow.get(stage);
  if (!record) throw new ApiError("NOT_FOUND", `Stage ${stage.number} has been deleted.`);
  return record;
}

export const loadLastStage = batchLoader(async (db, zoneIds) => {
  const rows = await db.$queryRaw<Stage[]>`
    SELECT stage.* FROM "Zone" zone JOIN "Stage" stage ON stage."zoneId" = zone.id AND stage.number = zone."stageCount"
    WHERE zone.id = ANY(${zoneIds}::text[])`;
  const stages = new Map(rows.map((stage) => [stage.zoneId, stage]));
  return (zoneId) => stages.get(zoneId) ?? null;
});

export const loadCoarsenedAt = batchLoader(async (db, ids) => {
  const records = await db.stageRecord.findMany({
    where: { stageId: { in: ids } },
    select: { stageId: true, coarsenedAt: true },
  });
  const times = new Map(records.map(({ stageId, coarsenedAt }) => [stageId, coarsenedAt]));
  return (id) => times.get(id) ?? null;
});
