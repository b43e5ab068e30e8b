import type { SolveHooks } from "./solver.js";

/** Returns a function that gives the seconds since this call. */
export function startStopwatch({ clock = () => performance.now() / 1000 }: SolveHooks): () => number {
  const start = clock();
  return () => clock() - start;
}
