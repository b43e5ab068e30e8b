import type { Command } from "commander";
import { startServer } from "#server";
import { runUntilSignal, withAddress, withDataDir, type ListenFlags } from "../serving.js";

export function register(program: Command): void {
  withDataDir(withAddress(program.command("serve")))
    .description("Serve the console and the API, and run stages.")
    .option("--no-worker", "leave stages and other jobs to `tiffin worker`")
    .addHelpText(
      "after",
      "\nDATABASE_URL selects an external Postgres. docs/operations.md has every setting.\n\nExample:\n  tiffin serve --port 8080",
    )
    .action(({ worker, ...flags }: ListenFlags & { worker: boolean }) =>
      runUntilSignal(async () => {
        const server = await startServer({ config: { ...flags, worker: worker ? undefined : false } });
        console.log(`Tiffin is running at ${server.url}`);
        if (server.setupUrl)
          console.log(`Make the first administrator with this one-time link: ${server.setupUrl}`);
        return server;
      }),
    );
}
