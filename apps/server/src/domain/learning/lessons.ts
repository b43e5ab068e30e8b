import {
  learnDoorTime,
  learnEtaErrors,
  learnRide,
  PrepForecast,
  type EtaBases,
  type FinishedRide,
  type PrepEvidence,
} from "#dispatch";
import type { Service } from "#model";
import { Learned } from "./learned.js";

/** The report that taught a lesson, if undoing that report takes the lesson back. */
export interface Source {
  orderId: string;
  report: "PICKED_UP" | "DELIVERED";
}

/** One thing that a zone learns from. It is stored as JSON, so fields may be added but never changed. */
export type Lesson = { source?: Source } & (
  | { kind: "prep"; evidence: PrepEvidence }
  | { kind: "ride"; riderId: string; ride: FinishedRide }
  | { kind: "door"; service: Service; walkInMinutes: number }
  | { kind: "eta"; bases: EtaBases; deliveredAt: number }
  /** What the zone's paces correct has changed. How riders differ from each other still holds. */
  | { kind: "new paces" }
  | { kind: "undo"; source: Source }
);

/** What is known after the lessons. A memory that none of them touches stays the same object. An undo does nothing here. */
export function learn(known: Learned, lessons: readonly Lesson[]): Learned {
  const zone = { ...known.zone };
  const [kitchens, riders] = [new Map(known.kitchens), new Map(known.riders)];
  for (const lesson of lessons) {
    if (lesson.kind === "ride") {
      const memories = learnRide({ zone: zone.travel, rider: riders.get(lesson.riderId) }, lesson.ride);
      if (!memories) continue;
      zone.travel = memories.zone;
      riders.set(lesson.riderId, memories.rider);
    } else if (lesson.kind === "door") {
      zone.travel = learnDoorTime(zone.travel, lesson.service, lesson.walkInMinutes);
    } else if (lesson.kind === "eta") {
      zone.etaErrors = learnEtaErrors(zone.etaErrors, lesson.bases, lesson.deliveredAt);
    } else if (lesson.kind === "new paces") {
      zone.travel &&= { ...zone.travel, rides: 0, effects: {}, at: 0 };
    }
  }

  const evidence = lessons.flatMap((lesson) => (lesson.kind === "prep" ? lesson.evidence : []));
  if (evidence.length > 0) {
    const forecast = new PrepForecast({ zone: zone.forecast, kitchens });
    for (const one of evidence) forecast.learn(one);
    zone.forecast = forecast.zoneMemory();
    for (const id of new Set(evidence.map(({ merchant }) => merchant)))
      kitchens.set(id, forecast.kitchenMemory(id));
  }
  return new Learned(zone, kitchens, riders);
}

/** The lessons that no later one among them undoes. */
export function withoutUndone<Stored extends { lesson: Lesson }>(lessons: readonly Stored[]): Stored[] {
  const undone = new Set<string>();
  return lessons
    .toReversed()
    .filter(({ lesson: { kind, source } }) => {
      const key = source ? `${source.orderId} ${source.report}` : "";
      if (kind === "undo") undone.add(key);
      return !undone.has(key);
    })
    .reverse();
}
