export * from "./area-layer";
export { seriesColor } from "./colors";
export { circleRing, type Point } from "./geometry";
export * from "./map-view";
export * from "./marker-layer";
export * from "./route-layer";
