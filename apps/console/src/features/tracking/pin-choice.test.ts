import { expect, test } from "vitest";
import { choiceAtLocation, firstChoice, problemWith } from "./pin-choice";

const at = { lat: 45, lon: 9 };

test("a guess, a rough location and a pin from far above cannot be sent", () => {
  expect(problemWith(firstChoice({ to: at, addressUnclear: true }))).toMatch(/First move/);
  expect(problemWith(choiceAtLocation(at, 400))).toMatch(/only rough/);
  expect(problemWith({ at, zoom: 12, by: "hand" })).toMatch(/Zoom in/);
  expect(problemWith({ at, zoom: 16, by: "hand" })).toBeUndefined();
  expect(problemWith(choiceAtLocation(at, 15))).toBeUndefined();
  expect(problemWith(firstChoice({ to: at, addressUnclear: false }))).toBeUndefined();
});
