import { expect, test } from "vitest";
import { at, stop } from "../testing/updates";
import { visitsOf } from "./visits";

const times = (...minutes: number[]) => {
  const [leaveAt, arriveAt, waitFrom, doneAt] = minutes.map((minute) => Date.parse(at(minute)));
  return { leaveAt, arriveAt, waitFrom, doneAt };
};

test("pickups at one merchant are one visit, whose waiting lasts until the last is ready", () => {
  const route = [
    stop("PICKUP", 1, [0, 4, 7]),
    stop("PICKUP", 2, [0, 4, 10], { joinsVisit: true }),
    stop("DROPOFF", 2, [11, 16, 17]),
  ];
  expect(visitsOf(route, 2)).toEqual([
    { kind: "PICKUP", orderIds: ["o1", "o2"], ...times(0, 4, 5, 10) },
    { kind: "DROPOFF", orderIds: ["o2"], ...times(11, 16, 17, 17) },
  ]);
});
