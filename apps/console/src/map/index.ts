export * from "./area-layer";
export { seriesColor } from "./colors";
export { circleRing, type Point } from "./geometry";
export * from "./keep-in-view";
export * from "./map-view";
export * from "./marker-layer";
export type { MapMarker } from "./markers";
export * from "./rider-avatar";
export * from "./route-layer";
