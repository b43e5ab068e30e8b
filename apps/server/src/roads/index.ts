export { osrmUrlSchema } from "./osrm-url.js";
export { roadTravel, type Roads } from "./road-travel.js";
