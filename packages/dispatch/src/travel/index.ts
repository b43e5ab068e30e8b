export { learnDoorTime, learnRide, type FinishedRide } from "./learn.js";
export type { LocalMoment, RiderMemory, TravelMemory } from "./memory.js";
export { TravelTiming } from "./timing.js";
