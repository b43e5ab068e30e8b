export { readCoordinates } from "./coordinates.js";
export { boundsOf, type Bounds, type Gazetteer } from "./gazetteer.js";
export { addressKey, buildingKey } from "./keys.js";
export { AddressIndex } from "./search/address-index.js";
export type { AddressMatch, AddressSearch, Precision } from "./search/match.js";
export { GazetteerWriter } from "./store/gazetteer-writer.js";
export { readGazetteer } from "./store/read-gazetteer.js";
