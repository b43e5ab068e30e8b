import { batchLoader } from "../core/loader.js";
import type { Stage } from "../generated/client.js";

export const loadLastStage = batchLoader(async (db, zoneIds) => {
  const rows = await db.$queryRaw<Stage[]>`
    SELECT stage.* FROM "Zone" zone JOIN "Stage" stage ON stage."zoneId" = zone.id AND stage.number = zone."stageCount"
    WHERE zone.id = ANY(${zoneIds}::text[])`;
  const stages = new Map(rows.map((stage) => [stage.zoneId, stage]));
  return (zoneId) => stages.get(zoneId) ?? null;
});
