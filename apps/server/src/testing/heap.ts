import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";

setFlagsFromString("--expose-gc");
const collectGarbage: () => void = runInNewContext("gc");

function liveBytes(): number {
  collectGarbage();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

/** How many more bytes this process holds on to after `work` than before it. */
export async function heapGrowth(work: () => Promise<void>): Promise<number> {
  const before = liveBytes();
  await work();
  return liveBytes() - before;
}
