import type { KitchenMemory, RiderMemory } from "#dispatch";
import { Learned, type ZoneMemories } from "../../domain/learning/learned.js";
import { Prisma, type MemoryKind } from "../../generated/client.js";
import type { Transaction } from "../../platform/database/transaction.js";

/** What a zone had learned by the lesson whose id is `version`. */
export interface LearnedVersion {
  learned: Learned;
  version: number;
}

export interface MemoryRow {
  id: string;
  kind: MemoryKind;
  memory: object | null;
}

export function withMemories(known: Learned, rows: readonly MemoryRow[]): Learned {
  let { zone } = known;
  const [kitchens, riders] = [new Map(known.kitchens), new Map(known.riders)];
  for (const { id, kind, memory } of rows) {
    if (kind === "ZONE") zone = (memory as ZoneMemories | null) ?? {};
    else if (!memory) (kind === "KITCHEN" ? kitchens : riders).delete(id);
    else if (kind === "KITCHEN") kitchens.set(id, memory as KitchenMemory);
    else riders.set(id, memory as RiderMemory);
  }
  return new Learned(zone, kitchens, riders);
}

function changedMemories(zoneId: string, before: Learned, after: Learned): MemoryRow[] {
  const changed = (kind: MemoryKind, table: "kitchens" | "riders") =>
    [...new Set([...before[table].keys(), ...after[table].keys()])]
      .filter((id) => before[table].get(id) !== after[table].get(id))
      .map((id) => ({ id, kind, memory: after[table].get(id) ?? null }));
  return [
    { id: zoneId, kind: "ZONE", memory: after.zone },
    ...changed("KITCHEN", "kitchens"),
    ...changed("RIDER", "riders"),
  ];
}

const memoryRecords = (rows: MemoryRow[]) =>
  Prisma.sql`json_to_recordset(${JSON.stringify(rows)}::json) AS patch (id text, kind "MemoryKind", memory jsonb)`;

export function saveLearned(tx: Transaction, zoneId: string, before: Learned, after: LearnedVersion): void {
  tx.defer(Prisma.sql`
    INSERT INTO "Memory" (id, kind, memory, "zoneId", version)
    SELECT *, ${zoneId}, ${after.version}::bigint FROM ${memoryRecords(changedMemories(zoneId, before, after.learned))}
    ON CONFLICT (id) DO UPDATE SET memory = excluded.memory, version = excluded.version RETURNING 1`);
}

/** What the zone has learned from the lessons that can no longer be undone. */
export async function readSettled({ db }: Transaction, zoneId: string): Promise<Learned> {
  const rows = await db.$queryRaw<MemoryRow[]>`
    SELECT id, kind::text, settled AS memory FROM "Memory" WHERE "zoneId" = ${zoneId}`;
  return withMemories(new Learned(), rows);
}

export function saveSettled(tx: Transaction, zoneId: string, before: Learned, after: Learned): void {
  tx.defer(Prisma.sql`
    INSERT INTO "Memory" (id, kind, settled, "zoneId")
    SELECT *, ${zoneId} FROM ${memoryRecords(changedMemories(zoneId, before, after))}
    ON CONFLICT (id) DO UPDATE SET settled = excluded.settled RETURNING 1`);
}
