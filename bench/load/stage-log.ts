import type { Client as Postgres } from "pg";

/** What the database recorded between two times. It is read after the run, so it costs the run nothing. */
export interface StageLog {
  stages: { solveSeconds: number; wholeMs: number; fellBack: boolean }[];
  /** Each time that a stage gave an order to a rider who did not have it. */
  assignments: { riderId: string; orderId: string; committedAt: Date }[];
  /** Each event that asks for a stage, with the first stage to begin after it, if one did. */
  calls: { type: string; at: Date; dueAt: Date; stageId: string | null; committedAt: Date | null }[];
}

const STAGES = `
  SELECT "solveSeconds", "solverFallback" IS NOT NULL AS "fellBack",
    1000 * extract(epoch FROM "committedAt" - "startedAt")::float AS "wholeMs"
  FROM "Stage" WHERE "committedAt" BETWEEN $1 AND $2`;

// A stage's events have its commit time. An order that is planned again for the same rider is not counted.
const ASSIGNMENTS = `
  WITH moves AS (
    SELECT *, lag(CASE type WHEN 'ORDER_PLANNED' THEN "riderId" END) OVER (PARTITION BY "orderId" ORDER BY id) AS former
    FROM "Event" WHERE type IN ('ORDER_PLANNED', 'ORDER_UNASSIGNED'))
  SELECT "riderId", "orderId", "committedAt"
  FROM moves JOIN "Stage" stage ON stage."zoneId" = moves."zoneId" AND "committedAt" = at
  WHERE type = 'ORDER_PLANNED' AND "riderId" IS DISTINCT FROM former AND at BETWEEN $1 AND $2`;

// An event's stage falls due at the next multiple of the zone's debounce time.
const STAGE_REQUESTS = `
  SELECT type, at, to_timestamp(ceil(extract(epoch FROM at) / step) * step) AS "dueAt",
    stage.id AS "stageId", "committedAt"
  FROM "Event" event
  JOIN (SELECT id, (settings->>'debounceSeconds')::numeric AS step FROM "Zone") zone ON zone.id = event."zoneId"
  LEFT JOIN LATERAL (
    SELECT id, "committedAt" FROM "Stage"
    WHERE "zoneId" = event."zoneId" AND "startedAt" >= at ORDER BY "startedAt" LIMIT 1) stage ON true
  WHERE type IN ('ORDER_PLACED', 'ORDER_READY', 'ORDER_READY_TIME_CHANGED') AND at BETWEEN $1 AND $2
  ORDER BY at`;

export async function readStageLog(db: Postgres, from: number, to: number): Promise<StageLog> {
  const read = async <List extends keyof StageLog>(query: string) =>
    (await db.query(query, [new Date(from), new Date(to)])).rows as StageLog[List];
  return {
    stages: await read<"stages">(STAGES),
    assignments: await read<"assignments">(ASSIGNMENTS),
    calls: await read<"calls">(STAGE_REQUESTS),
  };
}
