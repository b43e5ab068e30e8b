import { expect, test } from "vitest";
import { toMinutes } from "../../platform/time.js";
import { cancel } from "../orders/endings.js";
import { setAssignment } from "../orders/transitions.js";
import { minute, testZone } from "../testing/draft.js";
import { requestBreak } from "./breaks.js";
import { noticeMessage, noticesFor } from "./notices.js";
import { pickUp } from "./pickups.js";
import { applyDelivery } from "./reports.js";

function withOrder({ isCarried }) {
  const zone = testZone();
  const id = zone.place(0);
  zone.change(1, (draft) => {
    setAssignment(draft, draft.order(id), draft.rider("a"), "PLANNED");
    draft.redirect(
      draft.rider("a"),
      ["pickup", "dropoff"].map((kind) => ({ order: id, kind })),
    );
  });
  if (isCarried) zone.change(2, (draft) => pickUp(draft, draft.rider("a"), [draft.order(id)]));
  return { zone, id };
}

test.each([true, false])(
  "only the rider is told of a cancellation, and only of food in their bag: %s",
  (isCarried) => {
    const { zone, id } = withOrder({ isCarried });
    zone.change(3, (draft) => cancel(draft, draft.order(id)));
    expect(noticesFor(zone.rider("a"), "RIDER", minute(4)).map(noticeMessage)).toEqual(
      isCarried ? ["Order 1 was cancelled after it was picked up. Ask the dispatcher what to do."] : [],
    );
    expect(noticesFor(zone.rider("a"), "DISPATCHER", minute(4))).toEqual([]);
  },
);

test.each([
  [1850, 0],
  [null, null],
])("a rider who took no cash, with %s to collect, is down for %s", (cashToCollect, cashCollected) => {
  const { zone, id } = withOrder({ isCarried: true });
  zone.change(9, (draft) => {
    const order = Object.assign(draft.order(id), { cashToCollect });
    applyDelivery(draft, draft.rider("a"), order, { proof: { hasImage: false }, cashCollected: 0 }, []);
  });
  expect(zone.order(id)).toMatchObject({ state: "DELIVERED", cashCollected });
});

test("a break ends a ride toward likely orders", () => {
  const zone = testZone();
  const [leftAt, arriveAt] = [0, 8].map((at) => toMinutes(minute(at)));
  zone.change(1, (draft) => {
    const leg = { kind: "move", merchant: "m", orders: [], leftAt, arriveAt, arrived: false };
    requestBreak(draft, Object.assign(draft.rider("a"), { leg, breakEndsAt: null }), 30);
  });
  expect(zone.rider("a")).toMatchObject({
    leg: null,
    breakEndsAt: minute(31),
    freeMinute: toMinutes(minute(31)),
  });
});
