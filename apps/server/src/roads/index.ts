export { osrmUrlSchema } from "./osrm-url.js";
export { roadTravel, type Roads, type RoadSource } from "./road-travel.js";
