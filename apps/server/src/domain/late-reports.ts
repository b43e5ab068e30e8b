import type { StopKind } from "#model";
import type { Event, EventType } from "../generated/client.js";
import { ApiError } from "../platform/errors.js";
import { addMinutes, CLOCK_DRIFT_MINUTES } from "../platform/time.js";
import type { Draft } from "./draft.js";
import type { EventValues } from "./events.js";
import type { OrderRow } from "./rows.js";

type PastEvent = Pick<Event, "type" | "at" | "actorId" | "actorName">;

/** A device's clock and ours may differ by this much and still be taken to agree. */
const SAME_TIME_MS = 1_000;

const KITCHEN_RESETS: EventType[] = ["ORDER_KITCHEN_UNDONE", "ORDER_RETRIED"];

/** For the event that a report records: the events that it would undo if it were applied after them. */
const SUPERSEDED_BY = {
  ORDER_PREPARING: KITCHEN_RESETS,
  ORDER_ALMOST_READY: [...KITCHEN_RESETS, "ORDER_READY_TIME_CHANGED"],
  ORDER_READY: KITCHEN_RESETS,
  ORDER_READY_TIME_CHANGED: [...KITCHEN_RESETS, "ORDER_ALMOST_READY"],
  ORDER_KITCHEN_UNDONE: [
    "ORDER_PREPARING",
    "ORDER_ALMOST_READY",
    "ORDER_READY",
    "ORDER_READY_TIME_CHANGED",
    "ORDER_RETRIED",
  ],
  ORDER_RIDER_ARRIVED: ["ORDER_RETRIED", "ORDER_UNASSIGNED", "ORDER_HANDED_OVER"],
  ORDER_PICKED_UP: ["ORDER_RETRIED", "ORDER_REPORT_UNDONE"],
  ORDER_DELIVERED: ["ORDER_REPORT_UNDONE"],
  ORDER_REPORT_UNDONE: ["ORDER_PICKED_UP", "ORDER_DELIVERED"],
  ORDER_FAILED: ["ORDER_RETRIED"],
  ORDER_DECLINED: ["ORDER_PINNED"],
  RIDER_ON_DUTY: ["RIDER_OFF_DUTY"],
  RIDER_OFF_DUTY: ["RIDER_ON_DUTY"],
} satisfies Partial<Record<EventType, EventType[]>>;

export interface LateReport {
  type: keyof typeof SUPERSEDED_BY;
  at: Date;
  actorId: string | null;
  /** A report with a request id that gets this far is known not to be a repeat. */
  hasRequestId: boolean;
}

/**
 * Judges a report by the events of its order or rider, oldest first. Returns true for the repeat of a report that
 * has been applied, which must change nothing. Throws if something else has been decided since.
 */
export function isLateRepeat(
  { type, at, actorId, hasRequestId }: LateReport,
  history: readonly PastEvent[],
): boolean {
  const superseding: readonly EventType[] = SUPERSEDED_BY[type];
  const isNewerDecision = (event: PastEvent) => superseding.includes(event.type) && event.at >= at;
  if (!hasRequestId) {
    const first = history.findIndex(
      (event) =>
        event.type === type && event.actorId === actorId && event.at.getTime() >= at.getTime() - SAME_TIME_MS,
    );
    const isRecorded = history.some((event) => event.type === type && +event.at === +at);
    if (isRecorded || (first >= 0 && history.slice(first + 1).some(isNewerDecision))) return true;
  }
  // A device that gives request ids sends its taps in order, so its own events never override its reports.
  const overrides = (event: PastEvent) =>
    event.actorId !== actorId || (!hasRequestId && +event.at > +at + SAME_TIME_MS);
  const decision = history.findLast((event) => isNewerDecision(event) && event.at > at && overrides(event));
  if (!decision) return false;
  const message = `This report was made before a later change by ${decision.actorName}, so it was not applied. Make it again if it still holds.`;
  throw new ApiError("IMPOSSIBLE_TRANSITION", message, "at");
}

/** `isLateRepeat` for the draft's own command. */
export function repeatsReport(
  draft: Draft,
  type: LateReport["type"],
  at: Date,
  history: readonly PastEvent[],
): boolean {
  const { actorId } = draft.author;
  return isLateRepeat({ type, at, actorId, hasRequestId: draft.command.hasRequestId ?? false }, history);
}

/** The same for a report about an order. One with no time, or with an impossible one, counts as made now. */
export function repeatsOrderReport(
  draft: Draft,
  type: LateReport["type"],
  order: OrderRow,
  at: Date | null | undefined,
  history = draft.historyOf(order),
): boolean {
  return (
    !!at && at >= addMinutes(order.placedAt, -CLOCK_DRIFT_MINUTES) && repeatsReport(draft, type, at, history)
  );
}

/** After one of these, the rider has a new stop to arrive at for the order. */
const NEW_VISIT: EventType[] = [
  ...SUPERSEDED_BY.ORDER_RIDER_ARRIVED,
  "ORDER_PICKED_UP",
  "ORDER_REPORT_UNDONE",
];

/**
 * A second arrival at a stop records no event. With no request id, its repeat is known only by being late, and by
 * having been made when the rider had already tapped their arrival there.
 */
export function repeatsSecondArrival(
  draft: Draft,
  order: OrderRow,
  { riderId, kind, at }: { riderId: string; kind: StopKind; at?: Date | null },
): boolean {
  if (draft.command.hasRequestId || !at || +draft.now - +at <= SAME_TIME_MS) return false;
  const changesVisit = ({ type, values }: Event) =>
    type === "ORDER_UPDATED"
      ? kind === "dropoff" && (values as EventValues<typeof type> | null)?.fields?.includes("to")
      : type === "ORDER_RIDER_ARRIVED" || NEW_VISIT.includes(type);
  const last = draft.historyOf(order).findLast((event) => event.at <= at && changesVisit(event));
  if (last?.type !== "ORDER_RIDER_ARRIVED" || last.riderId !== riderId) return false;
  const { stop = "pickup", byPosition } = (last.values ?? {}) as EventValues<typeof last.type>;
  return stop === kind && !byPosition;
}
