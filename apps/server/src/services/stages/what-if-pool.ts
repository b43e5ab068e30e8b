import { createRequire } from "node:module";
import pLimit from "p-limit";
import { Piscina } from "piscina";
import type { SolveRequest } from "#solvers";
import { ApiError } from "../../platform/errors.js";
import type { WhatIfAnswer, WhatIfSolution } from "./what-if-thread.js";

const MAX_WAITING = 3;
/** Recorded work has no time limit of its own. A solver that is still running by then is stopped. */
const TIMEOUT_SECONDS = 30;
const IDLE_MS = 60_000;

/** Solves what-ifs one at a time, in a thread that live dispatch does not use, so that no stage waits for one. */
export class WhatIfPool {
  private readonly limit = pLimit(1);
  private readonly thread = new Piscina<SolveRequest, WhatIfAnswer>({
    filename: createRequire(import.meta.url).resolve(
      "#built/apps/server/src/services/stages/what-if-thread.js",
    ),
    minThreads: 0,
    maxThreads: 1,
    idleTimeout: IDLE_MS,
  });

  async solve(request: SolveRequest): Promise<WhatIfSolution> {
    if (this.limit.activeCount + this.limit.pendingCount > MAX_WAITING) {
      const message = "Other what-ifs are being solved. Try again in a few seconds.";
      throw new ApiError("RATE_LIMITED", message, undefined, { retryAfterSeconds: 5 });
    }
    const answer = await this.limit(async () => {
      const signal = AbortSignal.timeout(TIMEOUT_SECONDS * 1000);
      try {
        return await this.thread.run(request, { signal });
      } catch (error) {
        if (!signal.aborted) throw error;
        const message = `The solver was stopped after ${TIMEOUT_SECONDS} seconds. Give it a time limit, or download the problem for tiffin solve.`;
        throw new ApiError("LIMIT_EXCEEDED", message, "input.seconds");
      }
    });
    if ("refusal" in answer) throw new ApiError("INVALID_INPUT", answer.refusal, "input.algorithm");
    return answer;
  }

  stop(): Promise<void> {
    return this.thread.destroy();
  }
}
