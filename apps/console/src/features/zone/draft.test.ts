import { describe, expect, it } from "vitest";
import { differs, readEdits } from "./draft";

const saved = {
  name: "Centre",
  dueMinutes: "15",
  "costs.perKm": "0.5",
  "parameters.w": "0.4",
  "parameters.cooling": "0.2",
};

describe("reading a zone's edited settings", () => {
  it("sends only what was touched", () => {
    const read = readEdits(saved, { "costs.perKm": " 0,75 ", justInTime: false, osrmUrl: " " }, []);
    expect(read).toEqual({
      zone: { osrmUrl: null },
      settings: { costs: { perKm: 0.75 }, justInTime: false },
      problems: {},
    });
  });

  it.each(["", "ten", "1,000", "1.2.3", "0x10", "9".repeat(400)])("does not guess at %j", (text) => {
    const { settings, problems } = readEdits(saved, { dueMinutes: text }, []);
    expect(settings.dueMinutes).toBeUndefined();
    expect(Object.keys(problems)).toEqual(["dueMinutes"]);
  });

  it("keeps the algorithm's other parameters, and drops blank ones and another algorithm's", () => {
    const { settings } = readEdits(saved, { "parameters.delta": "2", "parameters.lambda": "" }, [
      "w",
      "delta",
      "lambda",
    ]);
    expect(settings.parameters).toEqual([
      { name: "w", value: 0.4 },
      { name: "delta", value: 2 },
    ]);
  });

  it("reads peak hours, and names the one that is unfinished", () => {
    const { settings, problems } = readEdits(
      saved,
      {
        peakHours: [
          { from: "12:00", to: "" },
          { from: "22:30", to: "01:00" },
        ],
      },
      [],
    );
    expect(settings.peakHours[1]).toEqual({ from: 1350, to: 60 });
    expect(Object.keys(problems)).toEqual(["peakHours.0.to"]);
  });

  it("has nothing to save once an edit is typed back", () => {
    expect(differs(saved, { dueMinutes: "20" })).toBe(true);
    expect(differs(saved, { dueMinutes: "15", "parameters.delta": "" })).toBe(false);
  });
});
