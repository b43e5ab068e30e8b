import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { addMinutes } from "../../platform/time.js";
import { copiesToAdd, copyOf, noChange, shiftsToOpen } from "./rota.js";
import { weekOf } from "./week.js";

const ZONE = "Europe/Rome";
const at = (hour: number) => addMinutes(new Date("2026-03-16T00:00:00Z"), hour * 60);
const span = ([from, to]: number[]) => ({ startsAt: at(from), endsAt: at(to) });

test.each(["2026-03-17", "2026-02-30", "next", ""])("%j is no week", (week) =>
  expect(() => weekOf(week, ZONE)).toThrow("Give a Monday"),
);

describe("copying", () => {
  test.each([
    ["2026-03-22T10:00Z", "2026-03-22T14:00Z", "2026-03-29T09:00Z", "2026-03-29T13:00Z"],
    ["2026-10-17T20:00Z", "2026-10-18T02:00Z", "2026-10-24T20:00Z", "2026-10-25T03:00Z"],
    ["2026-03-22T01:30Z", "2026-03-22T02:15Z", "2026-03-29T01:30Z", "2026-03-29T02:15Z"],
  ])("keeps the wall clock's times of a shift from %s", (...times) => {
    const [startsAt, endsAt, ...copied] = times.map((time) => new Date(time));
    const copy = copyOf({ id: "a", zoneId: "z", riderId: null, startsAt, endsAt }, ZONE);
    expect([copy.startsAt, copy.endsAt]).toEqual(copied);
  });

  test("leaves out what is there, over, archived or in the way, and counts each", () => {
    const shift = (id, riderId, hours) => ({ id, zoneId: "z", riderId, ...span(hours) });
    const copies = [
      shift("over", "Ana", [1, 5]),
      shift("same", "Ana", [10, 14]),
      shift("clash", "Ana", [18, 22]),
      shift("archived", "Old", [10, 14]),
      shift("taken", null, [10, 14]),
      shift("open", null, [10, 14]),
      shift("abuts", "Ana", [14, 17]),
    ];
    const existing = [
      shift("1", "Ana", [10, 14]),
      shift("2", "Ana", [20, 23]),
      shift("taken", "Bo", [11, 14]),
    ];
    const change = noChange();
    const added = copiesToAdd(
      copies,
      existing,
      (name) => ({ name, archived: name === "Old" }),
      at(6),
      change,
    );
    expect(added.map(({ id }) => id)).toEqual(["open", "abuts"]);
    expect(change).toEqual({
      added: 2,
      removed: 0,
      alreadyThere: 2,
      past: 1,
      archived: ["Old"],
      clashing: ["Ana"],
    });
  });
});

describe("the open shifts of a proposal", () => {
  const open = (proposed, kept, now = 0) => shiftsToOpen(proposed.map(span), kept.map(span), 120, at(now));

  test("are what riders' shifts do not cover, and no shorter than the shortest", () => {
    expect(
      open(
        [
          [10, 14],
          [10, 14],
          [17, 23],
        ],
        [
          [10, 14],
          [16, 20],
        ],
      ),
    ).toEqual({
      shifts: [
        [20, 23],
        [10, 14],
      ].map(span),
      alreadyThere: 1,
      past: 0,
    });
    expect(open([[10, 14]], [[10, 13.5]]).shifts).toEqual([span([12, 14])]);
  });

  test("begin no earlier than the next quarter hour", () =>
    expect(
      open(
        [
          [6, 10],
          [9, 13],
          [10, 16],
        ],
        [],
        11.1,
      ),
    ).toEqual({ shifts: [span([11.25, 16])], alreadyThere: 0, past: 2 }));

  test("never leave fewer riders than the proposal has", () => {
    const spans = fc.array(fc.tuple(fc.nat(12), fc.nat(6)).map(([from, more]) => [from, from + 2 + more]));
    const ridersAt = (shifts, hour) =>
      shifts.filter(({ startsAt, endsAt }) => startsAt <= at(hour) && at(hour) < endsAt).length;
    const holds = fc.property(spans, spans, (proposed, kept) => {
      const rota = [...open(proposed, kept).shifts, ...kept.map(span)];
      for (let hour = 0; hour < 20; hour++)
        expect(ridersAt(rota, hour)).toBeGreaterThanOrEqual(ridersAt(proposed.map(span), hour));
    });
    fc.assert(holds, { seed: 1, numRuns: 50 });
  });
});
