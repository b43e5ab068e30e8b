import { InvalidArgumentError, type Command } from "commander";
import { wholeNumber } from "../arguments.js";
import { runDemo, type DemoOptions } from "../demo/run.js";
import { runUntilSignal, withAddress, withDataDir } from "../serving.js";

const MAX_SPEED = 600;

export function register(program: Command): void {
  withDataDir(
    withAddress(program.command("demo")),
    "TIFFIN_DATA_DIR, or .tiffin/data; the demo uses demo/ inside it",
  )
    .description(
      "Serve the console with a simulated city. Any visitor may step into any role. Each start begins afresh.",
    )
    .option(
      "--replay <folder>",
      "play a real day from Rappi's orders.csv and couriers.csv, and print its figures",
    )
    .option(
      "--speed <n>",
      "how many times faster than real time, or max (default: 6; 30 for a replay)",
      speed,
    )
    .option(
      "--map <file>",
      "run on the streets and restaurants of an OpenStreetMap extract, in place of an invented town",
    )
    .option("--seed <n>", "for the city and for the planner's random choices", wholeNumber(0), 1)
    .option("--exit", "stop once the replay is over, rather than keep serving")
    .addHelpText(
      "after",
      "\nExamples:\n  tiffin demo --speed 20\n  tiffin demo --replay path/to/rappi-day --speed max --exit",
    )
    .action(run);
}

async function run(options: DemoOptions): Promise<void> {
  if (options.exit && options.replay === undefined) {
    throw new Error("--exit needs --replay, since the generated city never ends.");
  }
  const stopping = new AbortController();
  const done = runDemo(options, stopping.signal);
  const stop = () => {
    stopping.abort();
    return done;
  };
  await Promise.race([done, runUntilSignal(() => Promise.resolve({ stop }))]);
}

function speed(text: string): number {
  if (text === "max") return Infinity;
  if (Number(text) >= 0.1 && Number(text) <= MAX_SPEED) return Number(text);
  throw new InvalidArgumentError(`It must be a number from 0.1 to ${MAX_SPEED}, or max.`);
}
