// How long a rider takes to collect food that is ready. Only a longer stay means that the kitchen kept them waiting.
import { addTo, emptyMean, meanOf, type ZoneMemory } from "./memory.js";

const PRIOR = { minutes: 2, deviation: 1, strength: 3 };
const HANDOVERS_REMEMBERED = 200;

/** The usual minutes from arrival to pickup, and how many more can still be chance. */
export function handoverOf({ handover }: ZoneMemory): { minutes: number; tolerance: number } {
  const { minutes: sums, squares } = handover ?? { minutes: emptyMean(), squares: emptyMean() };
  const minutes = meanOf(sums, PRIOR.minutes, PRIOR.strength);
  const square = meanOf(squares, PRIOR.minutes ** 2 + PRIOR.deviation ** 2, PRIOR.strength);
  return { minutes, tolerance: 2 * Math.sqrt(Math.max(0.01, square - minutes ** 2)) };
}

export function learnHandover(zone: ZoneMemory, observed: number): void {
  const { minutes, tolerance } = handoverOf(zone);
  const clipped = Math.min(observed, minutes + 1.5 * tolerance);
  zone.handover ??= { minutes: emptyMean(), squares: emptyMean() };
  addTo(zone.handover.minutes, clipped, HANDOVERS_REMEMBERED);
  addTo(zone.handover.squares, clipped ** 2, HANDOVERS_REMEMBERED);
}
