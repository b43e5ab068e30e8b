import { Args, ArgsType, Field, ID, Int, Resolver, Root, Subscription } from "type-graphql";
import { requireZone } from "../analytics/zone-calendar.js";
import type { Subscribing } from "../common/arguments.js";
import type { Context } from "../core/context.js";
import { watch } from "../live/watch.js";
import { Stage } from "../stages/types.js";
import { zoneTopic } from "../state/change.js";
import { WITHOUT_LISTS, type StageRow } from "./find-stages.js";

const MOST_AT_ONCE = 100;
/** A busy zone changes many times a second, and few of its changes are stages. */
const MIN_INTERVAL_MS = 100;

@ArgsType()
class FinishedStagesArgs {
  @Field(() => ID, { description: "The zone's id." })
  zoneId!: string;

  @Field(() => Int, { nullable: true, description: "The number of the last stage that the caller has." })
  after?: number | null;
}

async function followStages(context: Context, { zoneId, after }: FinishedStagesArgs) {
  await requireZone(context, zoneId);
  let seen = after ?? undefined;
  let begun = false;
  const read = async () => {
    const stages = await context.db.stage.findMany({
      where: { zoneId, number: { gt: seen } },
      omit: WITHOUT_LISTS,
      orderBy: { number: "desc" },
      take: seen === undefined ? 1 : MOST_AT_ONCE,
    });
    if (begun && stages.length === 0) return undefined;
    begun = true;
    seen = stages[0]?.number ?? seen ?? 0;
    return stages.reverse();
  };
  return watch(context, [zoneTopic(zoneId)], read, { minIntervalMs: MIN_INTERVAL_MS });
}

@Resolver()
export class FinishedStages {
  @Subscription(() => [Stage], {
    description:
      "Begins with the latest stage, or with those since `after`, and goes on with each as it finishes. " +
      `Stages come in order. A caller who is over ${MOST_AT_ONCE} behind gets the newest, and can list the rest with \`stages\`.`,
    subscribe: ({ context, args }: Subscribing<FinishedStagesArgs>) => followStages(context, args),
  })
  stagesFinished(
    @Root() stages: StageRow[],
    @Args(() => FinishedStagesArgs) _args: FinishedStagesArgs,
  ): StageRow[] {
    return stages;
  }
}
