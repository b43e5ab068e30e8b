import { Arg, Ctx, FieldResolver, Float, ID, Resolver, Root } from "type-graphql";
import type { Costs } from "#model";
import { changesBetween, viewPlan } from "../../domain/stages/plan-view.js";
import { problemFile } from "../../domain/stages/record.js";
import type { Context } from "../../services/context.js";
import { MAX_LINES, routeLines } from "../../services/stages/route-lines.js";
import { routesCsv } from "../../services/stages/stage-csv.js";
import { loadZone } from "../../store/loaders.js";
import { kmPerOrder, type StageRow } from "../../store/stages/find-stages.js";
import { loadCoarsenedAt, loadRecord, loadStageByNumber } from "../../store/stages/loaders.js";
import { CostWeights } from "../zones/settings-types.js";
import { StageChange, StagePlan, StageRouteLine } from "./plan-types.js";
import { Stage } from "./types.js";

async function publishedPlan(context: Context, stage: StageRow): Promise<StagePlan> {
  return viewPlan(stage.startedAt, (await loadRecord(context, stage)).published);
}

@Resolver(() => Stage)
export class PastStageFields {
  @FieldResolver(() => Float, {
    nullable: true,
    description: "Kilometres for each order that has a rider. Null if none has.",
  })
  kmPerOrder(@Root() stage: StageRow): number | null {
    return kmPerOrder(stage);
  }

  @FieldResolver(() => CostWeights, { description: "The zone's cost weights at the time." })
  async weights(@Root() stage: StageRow, @Ctx() context: Context): Promise<Costs> {
    return (await loadRecord(context, stage)).settings.costs;
  }

  @FieldResolver(() => Date, {
    nullable: true,
    description:
      "When an erased customer's door was last rounded in its record. If it is set, the stage no longer replays exactly.",
  })
  coarsenedAt(@Root() stage: StageRow, @Ctx() context: Context): Promise<Date | null> {
    return loadCoarsenedAt(context, stage.id);
  }

  @FieldResolver(() => StagePlan, {
    description: "What riders were given: the solver's plan, reconciled with what happened while it ran.",
  })
  plan(@Root() stage: StageRow, @Ctx() context: Context): Promise<StagePlan> {
    return publishedPlan(context, stage);
  }

  @FieldResolver(() => Stage, {
    nullable: true,
    description: "The stage before it, unless it is the first that is kept.",
  })
  previous(@Root() stage: StageRow, @Ctx() context: Context): Promise<StageRow | null> {
    return loadStageByNumber(context, stage.zoneId, stage.number - 1);
  }

  @FieldResolver(() => [StageChange], {
    nullable: true,
    description: "How its plan differs from the one before. Null if that one has been deleted.",
  })
  async changes(@Root() stage: StageRow, @Ctx() context: Context): Promise<StageChange[] | null> {
    const previous = await this.previous(stage, context);
    if (!previous && stage.number > 1) return null;
    const [before, after] = await Promise.all([
      previous && publishedPlan(context, previous),
      publishedPlan(context, stage),
    ]);
    return changesBetween(before?.orders ?? [], after.orders).map((change) => ({
      ...change,
      publishedAt: stage.committedAt,
    }));
  }

  @FieldResolver(() => [StageRouteLine], {
    description:
      "Its routes along today's roads. Empty if it planned by straight lines, or a customer in it has been erased.",
  })
  routeLines(
    @Root() stage: StageRow,
    @Ctx() context: Context,
    @Arg("riderIds", () => [ID], {
      nullable: true,
      description: `Whose routes. At most ${MAX_LINES} are given, by default the first.`,
    })
    riderIds?: string[] | null,
  ): Promise<StageRouteLine[]> {
    return routeLines(context, stage, riderIds);
  }

  @FieldResolver(() => String, {
    description:
      "Its problem as JSON, with the seed and work from which `tiffin solve` gives the solver's plan again.",
  })
  async problemFile(@Root() stage: StageRow, @Ctx() context: Context): Promise<string> {
    return problemFile(await loadRecord(context, stage), stage.solverFallback === null);
  }

  @FieldResolver(() => String, { description: "Its plan as CSV, with a row for each stop." })
  async routesCsv(@Root() stage: StageRow, @Ctx() context: Context): Promise<string> {
    const [plan, zone] = await Promise.all([publishedPlan(context, stage), loadZone(context, stage.zoneId)]);
    return routesCsv(context, plan, zone!.timeZone);
  }
}
