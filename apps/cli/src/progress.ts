import { SingleBar } from "cli-progress";

export interface Progress {
  update(done: number, total?: number): void;
  stop(): void;
}

/** A bar on standard error. Where that is not a terminal, it is a line every ten seconds. */
export function startProgress(unit: string, total: number): Progress {
  const bar = new SingleBar({
    format: `{bar} {percentage}%  {value}/{total} ${unit}  {duration_formatted}`,
    noTTYOutput: true,
    notTTYSchedule: 10_000,
    clearOnComplete: true,
  });
  bar.start(total, 0);
  return {
    update(done, newTotal) {
      if (newTotal !== undefined) bar.setTotal(newTotal);
      bar.update(done);
    },
    stop: () => bar.stop(),
  };
}
