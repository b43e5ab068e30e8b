export { readConditions, readHeadsUp } from "./conditions.js";
export { GENERATED_CITY } from "./district.js";
export { generateDay } from "./generate-day.js";
export { likelyRides } from "./likely-rides.js";
export { readDay } from "./read-day.js";
export { isScenarioName, SCENARIOS, type Scenario, type ScenarioName } from "./scenarios.js";
