import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { Summary } from "#simulator";
import { inScratchFolder, jsonFrom } from "../shared/processes.js";

export const TIFFIN = fileURLToPath(new URL("../../apps/cli/src/main.js", import.meta.url));

export interface Replay extends Summary {
  day: string;
  /** From starting `tiffin simulate` to its exit. */
  seconds: number;
}

interface RefereeScore {
  undelivered: number;
  clickToDoor: number;
  overTargetPercent: number;
  waitPerOrder: number;
  kmPerOrder: number;
  firstEta: { error: number; bias: number };
  pickupEta: { error: number };
  window: { heldPercent: number; width: number };
}

/** Runs `tiffin simulate`. With a referee, the referee's figures replace the simulator's own. */
export function replay(dir: string, flags: string[], referee?: string): Promise<Replay> {
  return inScratchFolder(async (folder) => {
    const trace = join(folder, "trace.json");
    const began = performance.now();
    const summary = await jsonFrom<Replay>(TIFFIN, ["simulate", dir, ...flags, "--json", "--trace", trace]);
    const own = { ...summary, seconds: (performance.now() - began) / 1000 };
    console.error(`${[own.day, ...flags].join(" ")}: ${own.seconds.toFixed(1)} s`);
    if (!referee) return own;

    const rules = flags.filter(
      (flag, index) =>
        ["--single-merchant", "--conditions"].includes(flag) || flags[index - 1] === "--conditions",
    );
    const score = await jsonFrom<RefereeScore>(referee, ["day", dir, trace, ...rules]);
    return {
      ...own,
      delivered: own.orders - score.undelivered,
      clickToDoor: score.clickToDoor,
      lateShare: score.overTargetPercent / 100,
      riderWait: score.waitPerOrder,
      kmPerOrder: score.kmPerOrder,
      eta: {
        ...own.eta,
        firstError: score.firstEta.error,
        firstBias: score.firstEta.bias,
        pickupError: score.pickupEta.error,
        windowHeld: score.window.heldPercent / 100,
        windowMinutes: score.window.width,
      },
    };
  });
}
