import { expect, test } from "vitest";
import { ALGORITHMS, checkParameters, parametersOf } from "./index.js";

const defaultsOf = (algorithm) =>
  Object.fromEntries(parametersOf(algorithm).map((each) => [each.name, each.default]));

test("the defaults are within their ranges, and hold the paper's Table 3", () => {
  for (const algorithm of ALGORITHMS) expect(checkParameters(algorithm, defaultsOf(algorithm))).toEqual([]);
  expect(defaultsOf("cluster-ga")).toMatchObject({
    population: 40,
    crossover: 0.95,
    mutation: 0.05,
    elite: 0.05,
  });
});

test("each bad parameter is named with its cause", () => {
  expect(checkParameters("cluster-ga", { w: 1.5, population: 2.5, lambda: NaN, delta: 0 })).toEqual([
    { name: "w", message: "w must be a number from 0 to 1, not 1.5." },
    { name: "population", message: "population must be a whole number from 2 to 1000, not 2.5." },
    { name: "lambda", message: "lambda must be a number from 0 to 1, not NaN." },
  ]);
  expect(checkParameters("exact", { w: 1 })).toEqual([
    { name: "w", message: 'exact has no parameter "w". It has none.' },
  ]);
});
