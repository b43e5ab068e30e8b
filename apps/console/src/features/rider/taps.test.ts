import { describe, expect, it } from "vitest";
import { undoableStops } from "./last-report";
import { describeRouteChange } from "./route-changes";
import { applyTap } from "./taps";

/** "+1a" is the pickup of order 1 at merchant a, and "-1" its drop-off. */
function rider(stops, more = {}) {
  const route = (stops.match(/\S+/g) ?? []).map(([sign, number, merchant]) => ({
    kind: sign === "+" ? "PICKUP" : "DROPOFF",
    at: { lat: 0, lon: 0 },
    order: { id: number, number: Number(number), size: 1, merchant: { id: merchant } },
  }));
  return {
    onDuty: true,
    routeVersion: 1,
    leg: null,
    notices: [],
    capacity: 2,
    zone: { timeZone: "UTC" },
    route,
    ...more,
  };
}

const arrived = { kind: "arrived", orderId: "1", stop: "PICKUP" };

describe("a route with taps that are not yet sent", () => {
  it("stays at a merchant until all of the visit's orders are picked up", () => {
    const one = [arrived, { kind: "pickedUp", orderIds: ["1"] }].reduce(
      applyTap,
      rider("+1a +2a +3b -1 -2 -3"),
    );
    expect(one).toMatchObject({ route: rider("+2a +3b -1 -2 -3").route, leg: { arrived: true } });
    expect(applyTap(one, { kind: "pickedUp", orderIds: ["2"] })).toEqual(rider("+3b -1 -2 -3"));
  });

  it("does not take an arrival at the merchant for one at the door", () => {
    const onTheWay = rider("-1", { leg: { kind: "DROPOFF", arrived: false } });
    expect([arrived, { kind: "pickedUp", orderIds: ["1"] }].reduce(applyTap, onTheWay)).toEqual(onTheWay);
  });

  it("keeps the food in the bag on going off duty", () => {
    expect(applyTap(rider("+2a -1 -2"), { kind: "duty", onDuty: false })).toEqual(
      rider("-1", { onDuty: false }),
    );
  });
});

describe("Undo", () => {
  const offered = (done, route, minutes = 1) =>
    undoableStops(rider(route), { at: 0, stops: rider(done).route }, minutes * 60_000).map(
      ({ order }) => order.id,
    );

  it("is offered for a pickup only while its food is in the bag, and for two minutes", () => {
    expect(offered("+1a +2a", "-1 -2")).toEqual(["1", "2"]);
    expect(offered("+1a +2a", "-2")).toEqual(["2"]);
    expect(offered("+1a +2a", "+1a -1 -2")).toEqual(["2"]);
    expect(offered("+1a +2a", "-1 -2", 2)).toEqual([]);
  });

  it("is offered for a delivery that stands, if the bag has room for it again", () => {
    expect(offered("-1", "+3a -2 -3")).toEqual(["1"]);
    expect([offered("-1", "-1"), offered("-1", "-2 -3")]).toEqual([[], []]);
  });
});

describe("what a rider is told", () => {
  it.each([
    ["+1a -1", "+1a +2a -1 -2", "New in your route: #2."],
    ["+1a -1 -2", "-2", "No longer yours: #1."],
    ["-1 -2", "-2", "No longer yours: #1. If you still have the food, call the dispatcher."],
    ["-1 -2", "-2 -1", "Your stops are in a new order."],
    ["+1a -1", "-1", ""],
  ])("from %s to %s", (before, after, change) => {
    expect(describeRouteChange(rider(before), rider(after, { routeVersion: 2 }))).toBe(change);
  });

  it("names each edit of an order, and none for a field that the stored route lacks", () => {
    const route = (order, lat = 0) =>
      rider("", {
        route: [{ kind: "DROPOFF", at: { lat, lon: 0 }, order: { id: "a", number: 7, ...order } }],
      });
    const before = route({ address: "1 Mill Lane", note: "Ring", dueAt: "2030-01-01T12:00:00Z" });
    const after = route(
      { address: "9 Hill Road", note: null, size: 1, deliverFrom: null, dueAt: "2030-01-01T12:30:00Z" },
      1,
    );
    expect(describeRouteChange(before, after).split("\n")).toEqual([
      "#7: the drop-off has moved. Navigate again.",
      "#7: new address: 9 Hill Road.",
      "#7: the note was removed.",
      "#7: deliver by 12:30.",
    ]);
  });

  it("says once that it is time to go", () => {
    const going = rider("+1a -1", {
      leg: { kind: "PICKUP", arrived: false, merchant: { id: "a", name: "Noodle Bar" } },
    });
    expect(describeRouteChange(rider("+1a -1"), going)).toBe("Go to Noodle Bar now.");
    expect(describeRouteChange(going, going)).toBe("");
  });
});
