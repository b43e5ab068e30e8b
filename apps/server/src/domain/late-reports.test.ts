import { expect, test } from "vitest";
import { isLateRepeat } from "./late-reports.js";
import { minute } from "./testing/draft.js";

const event = (type, at, actorId) => ({ type, at: minute(at), actorId, actorName: actorId });
const history = [event("ORDER_PICKED_UP", 5, "b"), event("ORDER_REPORT_UNDONE", 6, "b")];
const pickupBy = (actorId) => ({ type: "ORDER_PICKED_UP", at: minute(4), actorId, hasRequestId: false });

test("a late report repeats only one of its own sender's", () => {
  expect(isLateRepeat(pickupBy("b"), history)).toBe(true);
  expect(() => isLateRepeat(pickupBy("a"), history)).toThrow("before a later change by b");
});
