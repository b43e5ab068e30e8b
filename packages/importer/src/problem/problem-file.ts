import type { Problem } from "#model";
import { badValuesError, readJsonFile } from "../json-file.js";
import { crossCheckErrors } from "./cross-checks.js";
import { problemFileSchema, type SolveOptions } from "./schema.js";

export interface ProblemFile {
  problem: Problem;
  solve?: SolveOptions;
}

export function readProblemFile(bytes: Uint8Array): ProblemFile {
  const { solve, ...problem } = readJsonFile(bytes, problemFileSchema, "The problem");
  const faults = [...crossCheckErrors(problem)];
  if (faults.length > 0) throw badValuesError("The problem", faults);
  return solve ? { problem, solve } : { problem };
}
