export { EFFORTS, type Effort } from "./trial-runner.js";
export { runExperiments, type ExperimentFiles, type ExperimentOptions } from "./run.js";
export { EXPERIMENTS, type ExperimentName } from "./studies/index.js";
