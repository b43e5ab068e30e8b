import type { Command } from "commander";
import { readConfig, restore } from "#server";
import { withDataDir } from "../serving.js";

export function register(program: Command): void {
  withDataDir(program.command("restore"))
    .description("Fill a new, empty database from a backup.")
    .argument("<file>", "a file made by `tiffin backup`")
    .addHelpText(
      "after",
      "\nDATABASE_URL selects an external Postgres.\n\nExample:\n  tiffin restore monday.tiffin.gz --data-dir restored",
    )
    .action(async (file: string, flags: { dataDir?: string }) => {
      const { rows, createdAt } = await restore(readConfig(flags), file);
      console.log(`Restored ${rows} rows, as they were at ${createdAt}.`);
    });
}
