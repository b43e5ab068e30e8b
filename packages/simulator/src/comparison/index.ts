export { compare, type Comparison } from "./compare.js";
export { comparisonReport, type Background } from "./comparison-report.js";
export { evenFleet, readFleet } from "./fleet.js";
export { pastOf } from "./past-orders.js";
