export type { ReadyDistribution } from "./distribution.js";
export * from "./evidence.js";
export type { KitchenMemory, ZoneMemory } from "./memory.js";
export { PrepForecast, type KitchenRecord } from "./prep-forecast.js";
