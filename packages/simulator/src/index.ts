export type * from "./day.js";
export * from "./days/index.js";
export { simulate } from "./engine/simulate.js";
export { NEARBY_METERS } from "./engine/summary.js";
export type * from "./outcome.js";
export * from "./experiments/index.js";
export * from "./comparison/index.js";
export { renderReport } from "./report/index.js";
export * from "./shifts/index.js";
