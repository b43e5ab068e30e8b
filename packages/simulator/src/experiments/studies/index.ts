import type { Experiment } from "../trial-runner.js";
import { algorithms } from "./algorithms.js";
import { convergence } from "./convergence.js";
import { optimum } from "./optimum.js";
import { period } from "./period.js";
import { prepTimes } from "./prep-times.js";
import { stages } from "./stages.js";
import { surge } from "./surge.js";
import { weights } from "./weights.js";

export const EXPERIMENTS = {
  algorithms: { about: "Table 4: the five algorithms and lns", run: algorithms },
  convergence: { about: "cost against search time", run: convergence },
  optimum: { about: "the gap to the proved optimum on small problems", run: optimum },
  "prep-times": { about: "Tables 5 to 7 and Figure 7: the prep time's mean and variance", run: prepTimes },
  stages: { about: "Tables 8 to 12: stage by stage, and each rider's route", run: stages },
  weights: { about: "Figures 5 and 6: the clustering weights w, δ and λ", run: weights },
  period: { about: "section 5.4.3: period length against prep time", run: period },
  surge: { about: "section 6.2: three times the orders", run: surge },
} satisfies Record<string, { about: string; run: Experiment }>;

export type ExperimentName = keyof typeof EXPERIMENTS;
