import { moreOrLess, plusMinus } from "../claims.js";
import type { Experiment } from "../trial-runner.js";
import { measureBars, MEASURES, measureTable, runsCsv, SERVICE_MEASURES, valuesOf } from "../measures.js";
import { PAPER_SETTING } from "../setting.js";
import { estimate } from "../statistics.js";
import { costAgainst } from "./algorithms.js";

const ALGORITHMS = ["cluster-ga", "lns"] as const;
const SURGE = 3;

export const surge: Experiment = async (runner) => {
  const { orders, riders } = PAPER_SETTING;
  const seconds = runner.effort.stageSeconds;
  const loads = [
    { orders, riders },
    { orders: SURGE * orders, riders },
    { orders: SURGE * orders, riders: SURGE * riders },
  ];
  const byLoad = await Promise.all(
    loads.map((setting) => runner.compare(ALGORITHMS, { setting, budget: { seconds } })),
  );
  const nameOf = (i: number) => `${loads[i]!.orders} orders, ${loads[i]!.riders} riders`;
  const groups = byLoad.flatMap((pair, i) =>
    pair.map((group) => ({ ...group, name: `${nameOf(i)}: ${group.name}` })),
  );

  const blocks = [
    `Three times the orders arrive in the same ${PAPER_SETTING.minutes} minutes, first for the same riders and then ` +
      `for three times as many. Each stage has ${seconds} s. When riders are short, refusals make up most of the cost.`,
    measureTable("Results under a surge", "Load and algorithm", groups, SERVICE_MEASURES),
    measureBars("Late orders", groups, MEASURES.late_percent),
    measureBars("Time to the customer", groups, MEASURES.click_to_door_minutes),
  ];
  const claims = byLoad.map((pair, i) => {
    const late = pair.map(
      (group) => `${plusMinus(estimate(valuesOf(group, MEASURES.late_percent)), 1)}% (${group.name})`,
    );
    return {
      statement: `A surge to ${nameOf(i)}: lns against cluster-ga`,
      measured: `${moreOrLess(costAgainst(pair, "lns", "cluster-ga"))}; late: ${late.join(", ")}`,
    };
  });
  return {
    section: { title: "A threefold surge", blocks },
    claims: claims.slice(1),
    files: { "surge.csv": runsCsv(groups) },
  };
};
