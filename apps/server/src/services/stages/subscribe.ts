import type { Stage } from "../../generated/client.js";
import { watch } from "../../platform/notifications/watch.js";
import { ANY_CHANGE } from "../../store/zones/zone-cache.js";
import type { Services } from "../context.js";

const MAX_STAGES_PER_EVENT = 100;

/** The latest stage, or those after a number, and from then on each new one. */
export async function subscribeToStages(services: Services, zoneId: string, after?: number | null) {
  const cache = services.zoneCaches.of(zoneId);
  await cache.current();
  let sent: number | undefined;
  return watch<{ stages: Stage[] }>({ hub: cache }, [ANY_CHANGE], async (change) => {
    const { stageCount } = (await cache.rowsFor(change)).zone;
    if (sent === stageCount) return undefined;
    const from = Math.max(sent ?? after ?? stageCount - 1, stageCount - MAX_STAGES_PER_EVENT);
    const stages = await services.db.stage.findMany({
      where: { zoneId, number: { gt: from, lte: stageCount } },
      orderBy: { number: "asc" },
    });
    sent = stageCount;
    return { stages };
  });
}
