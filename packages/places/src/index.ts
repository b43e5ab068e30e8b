export { AddressIndex, type AddressMatch, type AddressSearch, type Precision } from "./address-index.js";
export { readCoordinates } from "./coordinates.js";
export { boundsOf, extractGazetteer, type Bounds, type Gazetteer } from "./gazetteer.js";
export { buildingKey } from "./house-number.js";
export { MapFileError } from "./osm-file.js";
export { addressKey } from "./tokens.js";
