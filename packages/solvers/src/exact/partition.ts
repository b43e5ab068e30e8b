import { createRequire } from "node:module";
import type { Highs, Model, ModelData } from "highs";
import type { Column } from "./route-pool.js";

// The package's types describe its CommonJS build.
const loadHighs = createRequire(import.meta.url)("highs") as () => Promise<Highs>;
const highs = await loadHighs();
const { callbackType, modelStatus, variableType } = highs.constants;

const COST_TOLERANCE = 1e-7;

export interface PartitionLimits {
  secondsLeft: () => number;
  nodes: number;
  /** Stops at this many improvements, which repeats a search that was cut short. */
  improvements: number;
}

export interface Partition {
  /** One for each rider. */
  chosen: Column[];
  improvements: number;
  /** Whether no other choice among the columns is better. */
  finished: boolean;
  /** The value of the linear relaxation, if that was solved. */
  bound?: number;
}

/**
 * The set-partitioning MILP: choose one column for each rider, so that each order is in at most one, as many
 * orders as possible are served, and the cost is least. `start` is such a choice.
 */
export function partition(columns: Column[], start: Column[], limits: PartitionLimits): Partition {
  const result: Partition = { chosen: start, improvements: 0, finished: false };
  const orders = [...new Set(columns.flatMap((column) => column.orders))];
  const servesAll = start.flatMap((column) => column.orders).length === orders.length;
  const reward = servesAll
    ? 0
    : 1 + 2 * start.length * columns.reduce((most, { cost }) => Math.max(most, Math.abs(cost)), 0);
  const valueOf = (column: Column) => column.cost - reward * column.orders.length;
  const modelOf = (used: Column[]) => modelData(used, orders, start.length, servesAll, valueOf);

  if (limits.improvements === 0 || limits.secondsLeft() <= 0) return result;
  const relaxation = highs.withModel(modelOf(columns), (model) => {
    if (!run(model, limits.secondsLeft())) return undefined;
    return { value: model.getObjectiveValue(), reducedCosts: model.getSolution().colDual };
  });
  if (!relaxation) return result;
  if (servesAll) result.bound = relaxation.value;

  // A column whose reduced cost is more than the gap cannot be in a better plan.
  const gap = start.reduce((sum, column) => sum + valueOf(column), 0) - relaxation.value;
  if (gap <= COST_TOLERANCE) return { ...result, finished: true };
  const useful = columns.filter(
    (column, i) => relaxation.reducedCosts[i]! <= gap + COST_TOLERANCE || start.includes(column),
  );
  const chosenBy = (values: ArrayLike<number>) => useful.filter((_, i) => values[i]! > 0.5);
  if (limits.secondsLeft() <= 0) return result;

  highs.withModel({ ...modelOf(useful), integrality: useful.map(() => variableType.integer) }, (model) => {
    model.options.set({
      mip_rel_gap: 0,
      mip_abs_gap: COST_TOLERANCE,
      mip_max_nodes: Math.min(limits.nodes, 2 ** 30),
    });
    model.setSolution({ colValue: useful.map((column) => Number(start.includes(column))) });
    result.finished = run(model, limits.secondsLeft(), {
      [callbackType.mipImprovingSolution]({ data }) {
        // What is found after the time limit depends on where the limit fell, and could not be replayed.
        if (!data.mip_solution || result.improvements >= limits.improvements || limits.secondsLeft() <= 0)
          return;
        result.chosen = chosenBy(data.mip_solution);
        result.improvements++;
      },
      [callbackType.mipInterrupt](event) {
        if (result.improvements >= limits.improvements) event.interrupt();
      },
    });
    result.finished &&= limits.improvements === Infinity;
    if (result.finished) result.chosen = chosenBy(model.getSolution().colValue);
  });
  return result;
}

/** Whether the model was solved to the end. */
function run(model: Model, seconds: number, callbacks?: Parameters<Model["run"]>[0]): boolean {
  // Presolve can overrun a time limit on a model with many columns.
  model.options.set({ output_flag: false, presolve: "off" });
  if (seconds < Infinity) model.options.set("time_limit", Math.max(0, seconds));
  model.run(callbacks);
  return model.getModelStatus() === modelStatus.optimal;
}

function modelData(
  columns: Column[],
  orders: number[],
  riderCount: number,
  servesAll: boolean,
  valueOf: (column: Column) => number,
): ModelData {
  const rowOf = new Map(orders.map((order, i) => [order, riderCount + i]));
  const size = { numCols: columns.length, numRows: riderCount + orders.length };
  const starts = [0];
  const indices: number[] = [];
  for (const column of columns)
    starts.push(indices.push(column.rider, ...column.orders.map((order) => rowOf.get(order)!)));
  return {
    ...size,
    colCost: columns.map(valueOf),
    colLower: columns.map(() => 0),
    colUpper: columns.map(() => highs.infinity),
    rowLower: Array.from({ length: size.numRows }, (_, row) => Number(servesAll || row < riderCount)),
    rowUpper: Array.from({ length: size.numRows }, () => 1),
    matrix: { ...size, format: "csc", starts, indices, values: indices.map(() => 1) },
  };
}
