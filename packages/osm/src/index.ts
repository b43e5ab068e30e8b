export { copyAsPbf } from "./copy-as-pbf.js";
export * from "./elements.js";
export { readFeatures } from "./features.js";
export { writePbf } from "./pbf-writer.js";
export { isClosed, joinLines } from "./rings.js";
export { inventTown } from "./town/invent-town.js";
