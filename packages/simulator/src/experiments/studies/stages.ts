import { writeCsv } from "#importer";
import { PRESETS, pointKey } from "#model";
import type { Table } from "../../report/index.js";
import { plusMinus } from "../claims.js";
import type { Experiment } from "../trial-runner.js";
import { PAPER_SETTING, paperDay } from "../setting.js";
import { firstStageOf } from "../stage-costs.js";
import type { RiderRow } from "../stage-routes.js";
import { estimate } from "../statistics.js";
import type { Result } from "../trial.js";

type Stage = Result["stages"][number];

export const stages: Experiment = async (runner) => {
  const { results } = await runner.run("cluster-ga", {});
  const example = results[0]!;
  const { seed } = example.trial;

  const blocks = [
    "Each order's cost goes to the stage that first planned it, and orders that share a visit share its ride and its " +
      "wait. Riders at work are those who have a route after the stage.",
    stageTable(results),
    `The next tables follow seed ${seed}. A rider starts where they are or are about to arrive. In a route, (34) is ` +
      "the pickup of order 34, and 34 its delivery.",
    routeTable("Table 10. Routes after stage 3", example.stages[2]!.riders),
    orderTable("Tables 9 and 11. The new orders of stage 4", seed, 4),
    routeTable("Table 12. Routes after stage 4", example.stages[3]!.riders),
  ];
  return { section: { title: "Stage by stage", blocks }, claims: [], files: filesOf(results) };
};

const atWork = ({ riders }: Stage) => riders.filter(({ route }) => route !== "").map(({ rider }) => rider);

function stageTable(results: Result[]): Table {
  /** `pick` chooses the stages of a run that the row sums. */
  const row = (name: string, pick: (all: Stage[]) => Stage[]) => {
    const picked = results.map((result) => pick(result.stages));
    const sums = (of: (stage: Stage) => number) =>
      picked.map((some) => some.reduce((sum, each) => sum + of(each), 0));
    const orders = sums((stage) => stage.orders)[0]!;
    return [
      name,
      String(orders),
      plusMinus(estimate(picked.map((some) => new Set(some.flatMap(atWork)).size)), 1),
      ...[
        sums(({ km }) => km / orders),
        sums(({ cost }) => cost.overtime),
        sums(({ cost }) => cost.total),
      ].map((values) => plusMinus(estimate(values), 2)),
    ];
  };
  return {
    kind: "table",
    caption: "Table 8. cluster-ga, stage by stage",
    columns: [
      "Stage",
      "New orders",
      "Riders at work",
      "Distance an order (km)",
      "Penalty cost",
      "Total cost",
    ],
    rows: [
      ...results[0]!.stages.map((_, i) => row(String(i + 1), (all) => [all[i]!])),
      row("All", (all) => all),
    ],
  };
}

function routeTable(caption: string, riders: RiderRow[]): Table {
  const list = (orders: string[]) => orders.join(", ") || "None";
  return {
    kind: "table",
    caption,
    columns: ["Rider", "Starting point", "Carried", "Left from earlier stages", "New orders", "Route"],
    rows: riders.map(({ rider, start, carried, replanned, added, route }) => [
      rider,
      start,
      ...[carried, replanned, added].map(list),
      route || "None",
    ]),
    textColumns: 6,
  };
}

function orderTable(caption: string, seed: number, stage: number): Table {
  const { orders, merchants } = paperDay(PAPER_SETTING, seed);
  const places = new Map(merchants.map(({ id, at }) => [id, at]));
  return {
    kind: "table",
    caption,
    columns: [
      "Order",
      "Merchant (x, y in m)",
      "Customer (x, y in m)",
      "Placed (min)",
      "Ready (min)",
      "Promised (min)",
    ],
    rows: orders
      .filter((order) => firstStageOf(order, PRESETS.paper.periodMinutes) === stage)
      .map(({ id, merchant, to, placedAt, readyAt, dueAt }) => [
        id,
        ...[places.get(merchant)!, to].map((point) => `(${pointKey(point).replace(",", ", ")})`),
        ...[placedAt, readyAt, dueAt].map((minutes) => minutes.toFixed(1)),
      ]),
    textColumns: 3,
  };
}

function filesOf(results: Result[]): Record<string, string> {
  const stageRows = results.flatMap(({ trial, stages }) =>
    stages.map((stage, i) => ({ seed: trial.seed, number: i + 1, ...stage })),
  );
  const riderRows = stageRows.flatMap(({ seed, number, riders }) =>
    riders.map((row) => ({ seed, number, ...row })),
  );
  const which = { seed: (row: { seed: number }) => row.seed, stage: (row: { number: number }) => row.number };
  return {
    "stages.csv": writeCsv(
      {
        ...which,
        new_orders: (row) => row.orders,
        riders_at_work: (row) => atWork(row).length,
        km: (row) => row.km,
        waiting_cost: (row) => row.cost.waiting,
        penalty_cost: (row) => row.cost.overtime,
        total_cost: (row) => row.cost.total,
      },
      stageRows,
    ),
    "stages-routes.csv": writeCsv(
      {
        ...which,
        rider: (row) => row.rider,
        start: (row) => row.start,
        carried: (row) => row.carried.join(" "),
        left_from_earlier: (row) => row.replanned.join(" "),
        new_orders: (row) => row.added.join(" "),
        route: (row) => row.route,
      },
      riderRows,
    ),
  };
}
