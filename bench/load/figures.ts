import type { Measured } from "./measure.js";

/** By nearest rank. What never came is Infinity, and so counts against it. NaN with no values. */
export function percentile(values: number[], rank: number): number {
  return values.toSorted((a, b) => a - b)[Math.ceil((values.length * rank) / 100) - 1] ?? NaN;
}

/** For each rider whom a stage gave new orders, the time from the start of its commit until they had the route. */
export function commitToRider({ assignments, routes }: Measured): number[] {
  const times = new Map<string, number>();
  for (const { riderId, orderId, committedAt } of assignments) {
    const since = committedAt.getTime();
    const key = `${riderId} ${since}`;
    times.set(key, Math.max(times.get(key) ?? 0, routes.gainedAt(riderId, orderId, since) - since));
  }
  return [...times.values()];
}

/** For each stage that an event asked for, the time from when it first fell due until its commit. */
export function stageLateness({ calls }: Measured): number[] {
  const firstCalls = calls.filter(
    (call, index) => !call.stageId || calls.findIndex(({ stageId }) => stageId === call.stageId) === index,
  );
  return firstCalls.map(({ dueAt, committedAt }) => Math.max(0, elapsed(dueAt, committedAt)));
}

/** For each delay, the time until a stage that knew of it was committed. */
export function delayToStage({ calls }: Measured): number[] {
  return calls
    .filter(({ type }) => type === "ORDER_READY_TIME_CHANGED")
    .map(({ at, committedAt }) => elapsed(at, committedAt));
}

function elapsed(from: Date, to: Date | null): number {
  return to ? to.getTime() - from.getTime() : Infinity;
}
