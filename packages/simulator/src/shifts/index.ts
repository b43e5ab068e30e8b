export { checkShifts, hoursOf } from "./check.js";
export { demandOf, hoursOnDuty, type Demand } from "./demand.js";
export { planShifts, type ShiftLimits, type ShiftSpan } from "./plan.js";
export { proposeShifts, type ShiftGoal, type ShiftProposal } from "./propose.js";
export { ridersNeeded } from "./workload.js";
