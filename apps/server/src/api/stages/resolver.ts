import { Arg, FieldResolver, Int, Resolver, Root, Subscription } from "type-graphql";
import { costFromColumns } from "../../domain/cost-columns.js";
import type { Stage as StageRow } from "../../generated/client.js";
import { subscribeToStages } from "../../services/live/subscriptions.js";
import { ZoneId, type SubscribeParams } from "../graphql/arguments.js";
import { CostTerms, Stage } from "./types.js";

@Resolver(() => Stage)
export class StageResolver {
  @Subscription(() => [Stage], {
    description:
      "A zone's latest stage, if it has one, and then its stages as they finish: oldest first, and at most the last 100 at once.",
    subscribe: ({ context, args }: SubscribeParams<{ zoneId: string; after?: number | null }>) =>
      subscribeToStages(context, args.zoneId, args.after),
  })
  stagesFinished(
    @Root() { stages }: { stages: StageRow[] },
    @ZoneId() _zoneId: string,
    @Arg("after", () => Int, {
      nullable: true,
      description: "Begins with the stages after this number, not just the latest.",
    })
    _after?: number | null,
  ) {
    return stages;
  }

  @FieldResolver(() => CostTerms, {
    description: "The cost of the routes that it published, by the zone's weights.",
  })
  cost(@Root() stage: StageRow) {
    return costFromColumns(stage);
  }
}
