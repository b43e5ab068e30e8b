import { parse } from "csv-parse/sync";
import { beforeAll, describe, expect, test } from "vitest";
import { EXPERIMENTS, runExperiments } from "./index.js";
import { mean } from "./statistics.js";

const effort = {
  seeds: 2,
  stageSeconds: 0.002,
  problemSeconds: 0.02,
  smallSeconds: 0.005,
  smallProblemsPerSeed: 1,
  generations: 2,
  clockStepSeconds: 0.0001,
};

describe("all the experiments, on worker threads", () => {
  let files;
  const progress = [];
  const rowsOf = (file) => parse(files[file], { bom: true, columns: true, cast: true });

  beforeAll(async () => {
    files = await runExperiments(Object.keys(EXPERIMENTS), {
      effort,
      onProgress: (...step) => progress.push(step),
    });
  });

  test("report progress against a total that is known from the start", () => {
    expect(progress).toEqual(progress.map((_, i) => [i + 1, progress.length]));
  });

  test("give a report with every table and figure of the paper's results", () => {
    const page = files["report.html"];
    for (const number of [4, 5, 6, 7, 8, 10, 12]) expect(page).toContain(`<caption>Table ${number}.`);
    for (const number of [5, 6, 7]) expect(page).toContain(`<figcaption>Figure ${number}.`);
    for (const text of Object.values(files)) expect(text).not.toMatch(/NaN|undefined|Infinity/);
  });

  test("state the ratios that the CSV file gives", () => {
    const runs = rowsOf("algorithms.csv");
    const cost = (name) => mean(runs.filter((run) => run.algorithm === name).map((run) => run.total_cost));
    const percent = Math.abs(100 * (cost("cluster-ga") / cost("ga") - 1)).toFixed(1);
    expect(runs).toHaveLength(12);
    expect(files["summary.md"]).toContain(`| Algorithm 1 costs 51% less than 2 (ga) | ${percent}% `);
  });

  test("find no plan below a proved optimum", () => {
    const gaps = rowsOf("optimum.csv").map((run) => run.gap_percent);
    expect(gaps).toHaveLength(12);
    expect(Math.min(...gaps)).toBeCloseTo(0, 6);
    expect(Math.max(...gaps)).toBeGreaterThan(0);
  });

  test.each([
    ["weights.csv", "w"],
    ["weights.csv", "delta"],
    ["weights.csv", "lambda"],
    ["period.csv", "period_minutes"],
    ["prep-times.csv", "prep_mean"],
    ["prep-times.csv", "prep_variance"],
  ])("pass on what %s varies: %s", (file, column) => {
    const runs = rowsOf(file).filter((run) => run.seed === 1);
    const ends = [Math.min, Math.max].map((pick) => pick(...runs.map((run) => run[column])));
    const [first, last] = ends.map((end) => runs.find((run) => run[column] === end).total_cost);
    expect(first).not.toBe(last);
  });

  test("give the same sweep on one thread, and alone", async () => {
    const alone = await runExperiments(["stages"], { effort, threads: 1 });
    expect(alone["stages-routes.csv"]).toBe(files["stages-routes.csv"]);
  });
});
