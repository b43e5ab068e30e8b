import { Random } from "#model";
import { END, type Tours } from "./tours.js";

/**
 * Cuts the map into parallel bands with about as many stops each, and returns a mask of each band's riders.
 * The direction differs with every step, so that no border stays in one place.
 */
export function partitionRiders(tours: Tours, bands: number, step: number): Uint8Array[] {
  const { instance, next, stopCount } = tours;
  const { x, y, z } = instance.geometry;
  const random = new Random(step);
  const [dx, dy, dz] = [random.normal(0, 1), random.normal(0, 1), random.normal(0, 1)];

  const positions = new Float64Array(instance.riderCount);
  let stops = 0;
  for (let rider = 0; rider < instance.riderCount; rider++) {
    let sum = 0;
    for (let node = instance.startOf(rider); node !== END; node = next[node]!) {
      sum += dx * x[node]! + dy * y[node]! + dz * z[node]!;
    }
    positions[rider] = sum / (stopCount[rider]! + 1);
    stops += stopCount[rider]!;
  }

  const masks = Array.from({ length: bands }, () => new Uint8Array(instance.riderCount));
  let passed = 0;
  for (const rider of [...positions.keys()].sort((a, b) => positions[a]! - positions[b]!)) {
    masks[Math.min(bands - 1, Math.floor((bands * passed) / stops))]![rider] = 1;
    passed += stopCount[rider]!;
  }
  return masks;
}
