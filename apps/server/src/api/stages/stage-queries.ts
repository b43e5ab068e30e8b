import { Arg, Args, ArgsType, Ctx, ID, Int, Query, Resolver } from "type-graphql";
import { paginate, type Page } from "../../platform/database/page.js";
import { requireFound } from "../../platform/errors.js";
import { csvPart } from "../../services/analytics/csv-part.js";
import type { Context } from "../../services/context.js";
import { stageColumns } from "../../services/stages/stage-csv.js";
import { whatIf } from "../../services/stages/what-if.js";
import { requireZone } from "../../store/loaders.js";
import { findStages, sampleStages, type StageRow } from "../../store/stages/find-stages.js";
import { loadStage, loadStageByNumber } from "../../store/stages/loaders.js";
import { CsvPart } from "../analytics/types.js";
import { IdArg, ZoneId } from "../graphql/arguments.js";
import { Field, NullableField } from "../graphql/decorators.js";
import { PageArgs, pageOf } from "../graphql/page.js";
import { Stage, StageFilter } from "./types.js";
import { WhatIf, WhatIfInput } from "./what-if-types.js";

const StagePage = pageOf(Stage, "Stage");

@ArgsType()
class StagesArgs extends PageArgs {
  @Field(() => ID, "The zone's id.") zoneId!: string;
  @NullableField(() => StageFilter, "Which stages. Default: all.") filter?: StageFilter | null;

  @Field(() => Boolean, "Lists from the oldest, and not from the newest.", { defaultValue: false })
  oldestFirst!: boolean;
}

function stagesOf({ db }: Context, { zoneId, filter, oldestFirst }: StagesArgs) {
  return (take: number, after: number | undefined) =>
    findStages(db, zoneId, filter ?? {}, { take, after, oldestFirst });
}

@Resolver()
export class StageQueries {
  @Query(() => StagePage, { description: "A zone's finished stages, from the newest." })
  async stages(@Args(() => StagesArgs) args: StagesArgs, @Ctx() context: Context): Promise<Page<StageRow>> {
    await requireZone(context, args.zoneId);
    return paginate<StageRow>(context, args, (stage) => stage.number, stagesOf(context, args));
  }

  @Query(() => CsvPart, { description: "The same list as CSV, with times in the zone's time zone." })
  async stagesCsv(@Args(() => StagesArgs) args: StagesArgs, @Ctx() context: Context): Promise<CsvPart> {
    const { timeZone } = await requireZone(context, args.zoneId);
    return csvPart(context, args, stageColumns(timeZone), stagesOf(context, args));
  }

  @Query(() => Stage, { nullable: true, description: "One stage, or null if there is none with this id." })
  stage(@IdArg("id", "The stage's id.") id: string, @Ctx() context: Context): Promise<StageRow | null> {
    return loadStage(context, id);
  }

  @Query(() => Stage, {
    nullable: true,
    description: "One stage, or null if the zone has none with this number.",
  })
  stageByNumber(
    @ZoneId() zoneId: string,
    @Arg("number", () => Int, { description: "The stage's number." }) number: number,
    @Ctx() context: Context,
  ): Promise<StageRow | null> {
    return loadStageByNumber(context, zoneId, number);
  }

  @Query(() => [Stage], {
    description:
      "The shape of a shift: up to 200 stages, spread evenly from its first to its last, in order.",
  })
  async stageSample(
    @ZoneId() zoneId: string,
    @Arg("from", () => Date, { description: "When the shift begins." }) from: Date,
    @Arg("to", () => Date, { description: "When it ends." }) to: Date,
    @Ctx() context: Context,
  ): Promise<StageRow[]> {
    await requireZone(context, zoneId);
    return sampleStages(context.db, zoneId, from, to);
  }
}

@Resolver()
export class WhatIfResolver {
  @Query(() => WhatIf, {
    description:
      "Solves a past stage again. A server runs one at a time, apart from live stages, and lets a few wait.",
  })
  async whatIf(
    @IdArg("stageId", "The stage's id.") stageId: string,
    @Arg("input", () => WhatIfInput, { description: "What to do differently." }) input: WhatIfInput,
    @Ctx() context: Context,
  ): Promise<WhatIf> {
    return whatIf(context, requireFound(await loadStage(context, stageId), "stage", stageId), input);
  }
}
