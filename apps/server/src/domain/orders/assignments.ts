import type { Event, EventType } from "../../generated/client.js";

type PastEvent = Pick<Event, "type" | "at" | "riderId" | "actorRole" | "actorName">;

/** One time that an order got a rider. */
export interface PastAssignment {
  riderId: string;
  at: Date;
  /** The name of the person or key that chose. Null if a stage did. */
  chosenBy: string | null;
}

const GIVES_RIDER: EventType[] = ["ORDER_PLANNED", "ORDER_COMMITTED", "ORDER_HANDED_OVER"];
const ENDS_ASSIGNMENT: EventType[] = ["ORDER_UNASSIGNED", "ORDER_RETRIED"];

/** From an order's events, oldest first. */
export function assignmentsIn(history: readonly PastEvent[]): PastAssignment[] {
  const assignments: PastAssignment[] = [];
  let current: string | null = null;
  for (const { type, at, riderId, actorRole, actorName } of history) {
    if (ENDS_ASSIGNMENT.includes(type)) current = null;
    if (!GIVES_RIDER.includes(type) || riderId === null || riderId === current) continue;
    assignments.push({ riderId, at, chosenBy: actorRole === "SYSTEM" ? null : actorName });
    current = riderId;
  }
  return assignments;
}
