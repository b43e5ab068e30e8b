export { insertionPlan } from "./lns/construct.js";
export { checkParameters, parametersOf, type Parameter, type ParameterError } from "./parameters.js";
export { placementsOf, type Placement } from "./placements.js";
export { solve } from "./solve.js";
export * from "./solver.js";
export { stageIterations } from "./stage-iterations.js";
