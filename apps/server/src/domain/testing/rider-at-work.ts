import { ApiError } from "../../platform/errors.js";
import { findAlerts } from "../alerts/find-alerts.js";
import { markReady } from "../orders/kitchen-reports.js";
import { setAssignment } from "../orders/transitions.js";
import { arriveByPosition } from "../riders/geofence.js";
import { mayBeOvertaken, tapArrived, tapDelivered, tapPickedUp, tapUndo } from "../riders/taps.js";
import { STOP_REPORTS } from "../routes/directions.js";
import { minute, testZone } from "./draft.js";

const RIDER = { actorRole: "RIDER", actorId: "phone", actorName: "Rider a" };
const DISPATCHER = { actorRole: "DISPATCHER", actorId: "desk", actorName: "Dispatcher" };

/** A test zone with a clock, in which the rider "a" taps, and a dispatcher may tap for them. A refusal is thrown. */
export function riderAtWork(settings = {}) {
  const zone = testZone(settings);
  const points = new Map();
  let now = 0;
  const keep = (order, report, point) => points.set(order.id + report, { ...point, createdAt: minute(now) });

  const RULES = {
    arrived(draft, tap) {
      const isOvertaken =
        mayBeOvertaken(draft.rider(tap.riderId), draft.order(tap.orderId), tap.at) &&
        zone.history.some(
          ({ type, riderId, at }) => riderId === tap.riderId && at > tap.at && STOP_REPORTS.includes(type),
        );
      return tapArrived(draft, tap, isOvertaken);
    },
    pickedUp: (draft, tap) => tapPickedUp(draft, tap, keep),
    delivered: (draft, { pin, skipReason, ...tap }) =>
      tapDelivered(draft, { ...tap, proof: { pin, skipReason, hasImage: false } }, keep),
    undo(draft, tap) {
      const outcome = tapUndo(draft, tap, points.get(tap.orderId + tap.report));
      return outcome === true ? points.delete(tap.orderId + tap.report) : outcome;
    },
  };
  const tapAs =
    (author) =>
    (rule: keyof typeof RULES, { hasRequestId = false, ...tap }) => {
      let outcome;
      zone.change(
        now,
        (draft) => (outcome = RULES[rule](draft, { riderId: "a", ...tap })),
        author,
        hasRequestId,
      );
      if (outcome instanceof ApiError) throw outcome;
    };
  const act = (work) => zone.change(now, work, DISPATCHER);

  /** A ready order at the end of the route, as a stage would give it. */
  function plan(input = {}): string {
    const id = zone.place(now, input);
    zone.change(now, (draft) => {
      const rider = draft.rider("a");
      markReady(draft, draft.order(id));
      setAssignment(draft, draft.order(id), rider, "PLANNED");
      const stops = [...draft.stopsOf(rider)];
      stops.splice(stops.findLastIndex(({ kind }) => kind === "pickup") + 1, 0, {
        order: id,
        kind: "pickup",
      });
      draft.redirect(rider, [...stops, { order: id, kind: "dropoff" }]);
    });
    return id;
  }

  return {
    ...{ ...zone, act, plan, tap: tapAs(RIDER), tapForRider: tapAs(DISPATCHER) },
    pass: (minutes: number) => void (now += minutes),
    inMinutes: (minutes: number) => minute(now + minutes),

    carry(input = {}): string {
      const id = plan(input);
      tapAs(DISPATCHER)("pickedUp", { orderIds: [id] });
      return id;
    },

    isAt(place) {
      const [previous, position] = [
        zone.rows().positions.get("a"),
        { riderId: "a", ...place, reportedAt: minute(now) },
      ];
      zone.rows().positions.set("a", position);
      zone.change(now, (draft) => arriveByPosition(draft, draft.rider("a"), position, previous));
    },

    rejections: () => findAlerts(zone.rows(), minute(now)).filter(({ kind }) => kind === "REPORT_REJECTED"),
  };
}
