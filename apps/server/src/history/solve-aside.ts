import { createRequire } from "node:module";
import pLimit, { type LimitFunction } from "p-limit";
import { Piscina } from "piscina";
import type { SolveRequest } from "#solvers";
import type { Services } from "../core/context.js";
import { ApiError } from "../core/errors.js";
import type { AsideAnswer, Solved } from "./solve-aside-thread.js";

const MAX_WAITING = 3;
/** Recorded work has no time limit of its own. A solver that is still at it by then is stopped. */
const TIMEOUT_SECONDS = 30;
const IDLE_MS = 60_000;

const lanes = new WeakMap<
  Services["db"],
  { thread: Piscina<SolveRequest, AsideAnswer>; inTurn: LimitFunction }
>();

function laneOf({ db }: Services) {
  const lane = lanes.get(db) ?? {
    thread: new Piscina<SolveRequest, AsideAnswer>({
      filename: createRequire(import.meta.url).resolve(
        "#built/apps/server/src/history/solve-aside-thread.js",
      ),
      minThreads: 0,
      maxThreads: 1,
      idleTimeout: IDLE_MS,
    }),
    inTurn: pLimit(1),
  };
  lanes.set(db, lane);
  return lane;
}

/** Solves in a thread that is not one of live dispatch's, so that no stage ever queues behind a what-if. */
export async function solveAside(services: Services, request: SolveRequest): Promise<Solved> {
  const { thread, inTurn } = laneOf(services);
  if (inTurn.activeCount + inTurn.pendingCount > MAX_WAITING) {
    const message = "Other what-ifs are being solved. Try again in a few seconds.";
    throw new ApiError("RATE_LIMITED", message, undefined, { retryAfterSeconds: 5 });
  }
  const answer = await inTurn(async () => {
    const signal = AbortSignal.timeout(TIMEOUT_SECONDS * 1000);
    try {
      return await thread.run(request, { signal });
    } catch (error) {
      if (!signal.aborted) throw error;
      const message = `The solver was stopped after ${TIMEOUT_SECONDS} seconds. Give it a time limit, or download the problem for tiffin solve.`;
      throw new ApiError("LIMIT_EXCEEDED", message, "input.seconds");
    }
  });
  if ("refusal" in answer) throw new ApiError("INVALID_INPUT", answer.refusal, "input.algorithm");
  return answer;
}

export async function stopSolvingAside({ db }: Services): Promise<void> {
  await lanes.get(db)?.thread.destroy();
}
