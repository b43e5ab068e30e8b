import { Arg, Ctx, Query, Resolver } from "type-graphql";
import { IdArg } from "../common/arguments.js";
import { found } from "../common/found.js";
import type { Context } from "../core/context.js";
import { loadStage } from "./loaders.js";
import { whatIf } from "./what-if.js";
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
    return whatIf(context, found(await loadStage(context, stageId), "stage", stageId), input);
  }
}
