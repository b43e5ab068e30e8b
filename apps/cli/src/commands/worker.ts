import { getPriority, setPriority } from "node:os";
import type { Command } from "commander";
import { startWorker } from "#server";
import { runUntilSignal, withAddress, withDataDir, type ListenFlags } from "../serving.js";

export function register(program: Command): void {
  withDataDir(withAddress(program.command("worker"), "none; give one for /healthz, /readyz and /metrics"))
    .description("Run stages and other jobs. Any number of workers can share one database.")
    .addHelpText(
      "after",
      "\nExample:\n  DATABASE_URL=postgres://tiffin:secret@localhost/tiffin tiffin worker",
    )
    .action((flags: ListenFlags) =>
      runUntilSignal(async () => {
        // A server on the same machine goes first. Only a little, since it may be waiting for a zone's lock.
        setPriority(Math.min(19, getPriority() + 3));
        const worker = await startWorker({ config: flags });
        console.log(`A Tiffin worker is running${worker.url ? ` at ${worker.url}` : "."}`);
        return worker;
      }),
    );
}
