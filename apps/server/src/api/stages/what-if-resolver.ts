import { Arg, Ctx, Query, Resolver } from "type-graphql";
import { requireFound } from "../../platform/require-found.js";
import type { Context } from "../../services/context.js";
import { whatIf } from "../../services/stages/what-if.js";
import { loadStage } from "../../store/stages/loaders.js";
import { IdArg } from "../graphql/arguments.js";
import { WhatIf, WhatIfInput } from "./what-if-types.js";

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
