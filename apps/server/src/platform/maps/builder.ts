import { fork } from "node:child_process";
import { on, once } from "node:events";
import { createRequire } from "node:module";
import { ApiError } from "../errors.js";
import type { MapContents } from "./map-files.js";

const MAX_HEAP_MB = 2048;
export const TAKE_A_SMALLER_ONE = "Take an extract of the city alone.";

/** To build a map's folder from an extract, or an address index from the gazetteer of a map in format 1. */
export type BuilderTask = { extract: string; folder: string } | { gazetteer: string; index: string };

type BuilderReport = { step: "unpacking" | "reading" | "drawing"; share: number } | { contents: MapContents };
export type BuilderMessage =
  BuilderReport | { isDone: true } | { refusal: string } | { fault: string; code?: string };

/** Does a task in a process of its own. That is stopped if `onReport` throws, and has ended when this returns. */
export async function runBuilder(
  task: BuilderTask,
  onReport: (report: BuilderReport) => void | Promise<void> = () => {},
): Promise<void> {
  const script = createRequire(import.meta.url).resolve(
    "#built/apps/server/src/platform/maps/builder-process.js",
  );
  const builder = fork(script, [JSON.stringify(task)], {
    execArgv: [`--max-old-space-size=${MAX_HEAP_MB}`, "--max-semi-space-size=64"],
    stdio: ["ignore", "ignore", "pipe", "ipc"],
  });
  let output = "";
  builder.stderr!.on("data", (chunk: Buffer) => (output = (output + chunk.toString()).slice(-10_000)));
  const closed = once(builder, "close");
  try {
    for await (const [message] of on(builder, "message", { close: ["close"] }) as AsyncIterable<
      [BuilderMessage]
    >) {
      if ("isDone" in message) return;
      if ("refusal" in message) throw new ApiError("INVALID_INPUT", message.refusal);
      if ("fault" in message) throw Object.assign(new Error(message.fault), { code: message.code });
      await onReport(message);
    }
    // A system that is short of memory kills its largest process.
    throw builder.signalCode === "SIGKILL" || /out of memory|bad_alloc/i.test(output)
      ? new ApiError("LIMIT_EXCEEDED", `There is not enough memory to build this map. ${TAKE_A_SMALLER_ONE}`)
      : new Error(`The map's builder ended with no result. ${output}`);
  } finally {
    builder.kill("SIGKILL");
    await closed;
  }
}
