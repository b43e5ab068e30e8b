import type { Command } from "commander";
import { backUp, readConfig } from "#server";
import { withDataDir } from "../serving.js";

export function register(program: Command): void {
  withDataDir(program.command("backup"))
    .description("Write the whole database to one file. Servers can keep running.")
    .argument("<file>", "the file to make")
    .addHelpText(
      "after",
      "\nDATABASE_URL selects an external Postgres.\n\nExample:\n  tiffin backup monday.tiffin.gz",
    )
    .action(async (file: string, flags: { dataDir?: string }) => {
      const { rows } = await backUp(readConfig(flags), file);
      console.log(`Wrote ${rows} rows to ${file}. It holds customers' details, so keep it private.`);
    });
}
