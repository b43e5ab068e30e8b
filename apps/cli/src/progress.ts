import { SingleBar } from "cli-progress";

const LINE_EVERY_MS = 10_000;

export interface Progress {
  update(done: number, total?: number): void;
  stop(): void;
}

/** A bar on standard error. Where that is not a terminal, it is a line every ten seconds. */
export function startProgress(unit: string, total: number): Progress {
  const bar = new SingleBar({
    format: `{bar} {percentage}%  {value}/{total} ${unit}  {duration_formatted}`,
    noTTYOutput: true,
    // The bar's own timer never fires during work that keeps the event loop busy, so `update` draws the lines.
    notTTYSchedule: 2 ** 31 - 1,
    clearOnComplete: true,
  });
  bar.start(total, 0);
  let drawnAt = performance.now();
  return {
    update(done, newTotal) {
      if (newTotal !== undefined) bar.setTotal(newTotal);
      bar.update(done);
      if (performance.now() - drawnAt < LINE_EVERY_MS) return;
      drawnAt = performance.now();
      bar.render();
    },
    stop: () => bar.stop(),
  };
}
