import { cpus } from "node:os";
import type { Report } from "../report/index.js";
import { VERDICT_RULES } from "./claims.js";
import { EFFORTS, type Effort, type Findings } from "./trial-runner.js";
import { DISTRICT, PAPER_SETTING } from "./setting.js";

/** How a set of findings came about. */
export interface Conditions {
  effort: Effort;
  threads: number;
  runs: number;
  seconds: number;
}

const QUICK_WARNING = "This is a quick run with short searches: do not draw conclusions from it.";
const CLAIM_COLUMNS = ["Claim or question", "Measured here (95% interval)", "Verdict"];

export function reportOf(findings: Findings[], conditions: Conditions): Report {
  const { orders, minutes, riders, prepMean, prepVariance } = PAPER_SETTING;
  const rows = claimRows(findings);
  const claims = {
    kind: "table",
    caption: "Claims and results",
    columns: CLAIM_COLUMNS,
    rows,
    textColumns: 3,
  } as const;
  return {
    title: "The paper's experiments, run by Tiffin",
    intro: [
      ...(isQuick(conditions) ? [{ kind: "callout", text: QUICK_WARNING } as const] : []),
      "These repeat the experiments of Wang, Ji, Xu and Guo, “Research on Dynamic Optimization of Takeout Delivery " +
        "Routes Considering Food Preparation Time”, Sustainability 2025, 17(6), 2771. Its orders are not published, " +
        "so compare rankings and ratios with it, and not costs.",
      `Each seed generates a peak of ${orders} orders in ${minutes} minutes, from ${DISTRICT.merchants} merchants, for ` +
        `${riders} riders. Prep times are normal, with μ = ${prepMean} minutes and σ² = ${prepVariance} unless stated. ` +
        "Costs are in the paper's unit (CNY), with its weights. ± and error bars are 95% confidence intervals over the seeds.",
      "A late order costs at most as much as 3 km of riding, but one past its refusal time counts as refused and costs " +
        "as much as 300 km. Where an interval is wide, a few refusals in a few seeds are usually the cause.",
      describe(conditions),
    ],
    sections: [
      ...(rows.length > 0 ? [{ title: "What holds", blocks: [VERDICT_RULES, claims] }] : []),
      ...findings.map(({ section }) => section),
    ],
  };
}

/** The claims and how they were measured, in Markdown. */
export function summaryOf(findings: Findings[], conditions: Conditions): string {
  const rows = claimRows(findings);
  const table = [CLAIM_COLUMNS, CLAIM_COLUMNS.map(() => "---"), ...rows].map(
    (cells) => `| ${cells.join(" | ")} |\n`,
  );
  return `${describe(conditions)}${isQuick(conditions) ? ` ${QUICK_WARNING}` : ""}\n${rows.length > 0 ? `\n${table.join("")}` : ""}`;
}

function claimRows(findings: Findings[]): string[][] {
  return findings.flatMap(({ claims }) =>
    claims.map(({ statement, measured, verdict = "" }) => [statement, measured, verdict]),
  );
}

function describe({ effort, threads, runs, seconds }: Conditions): string {
  const time = seconds < 120 ? `${seconds.toFixed(0)} s` : `${(seconds / 60).toFixed(1)} min`;
  const machine = `${cpus()[0]?.model.trim() ?? process.arch}, Node ${process.versions.node}`;
  return `${effort.seeds} seeds, ${runs} runs, ${time} on ${threads} ${threads === 1 ? "thread" : "threads"} (${machine}).`;
}

function isQuick({ effort }: Conditions): boolean {
  return effort.generations < EFFORTS.full.generations;
}
