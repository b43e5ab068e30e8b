import type { Services } from "../core/context.js";
import type { Stage } from "../generated/client.js";
import { watch } from "../live/watch.js";
import { ANY_CHANGE, mirrorOf } from "../state/mirror.js";

const MOST_AT_ONCE = 100;

/** The latest stage, or those after a number, and from then on each new one. */
export async function followStages(services: Services, zoneId: string, after?: number | null) {
  const mirror = mirrorOf(services, zoneId);
  await mirror.current();
  let sent: number | undefined;
  return watch<{ stages: Stage[] }>({ hub: mirror }, [ANY_CHANGE], async (change) => {
    const { stageCount } = (await mirror.rowsFor(change)).zone;
    if (sent === stageCount) return undefined;
    const from = Math.max(sent ?? after ?? stageCount - 1, stageCount - MOST_AT_ONCE);
    const stages = await services.db.stage.findMany({
      where: { zoneId, number: { gt: from, lte: stageCount } },
      orderBy: { number: "asc" },
    });
    sent = stageCount;
    return { stages };
  });
}
