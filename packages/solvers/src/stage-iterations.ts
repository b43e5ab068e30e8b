import type { Algorithm } from "./solver.js";

export type PaperAlgorithm = Exclude<Algorithm, "lns" | "soonest">;

/** The work that one of the paper's algorithms does in a live stage: a few tenths of a second at 60 orders. */
export function stageIterations(algorithm: PaperAlgorithm, orders: number): number {
  switch (algorithm) {
    case "annealing":
      return Math.min(2_000_000, 200 + 5000 * orders);
    case "exact":
      return 300;
    default:
      return Math.min(900, 10 + 15 * orders);
  }
}
