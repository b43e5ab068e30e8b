import { solve, SolverRefusal, type SolveRequest } from "#solvers";

export type WhatIfSolution = Awaited<ReturnType<typeof solve>>;

/** A refusal is returned and not thrown, because an error loses its class on the way out of a thread. */
export type WhatIfAnswer = WhatIfSolution | { refusal: string };

export default async function answer(request: SolveRequest): Promise<WhatIfAnswer> {
  try {
    return await solve(request);
  } catch (error) {
    if (error instanceof SolverRefusal) return { refusal: error.message };
    throw error;
  }
}
