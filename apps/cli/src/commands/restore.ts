import type { Command } from "commander";
import { MapFolder, readConfig, restore } from "#server";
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
      const config = readConfig(flags);
      const { rows, createdAt } = await restore(config, file);
      console.log(`Restored ${rows} rows, as they were at ${createdAt}.`);
      const map = await new MapFolder(config.dataDir).current().catch(() => undefined);
      console.log(
        map
          ? `The map is not in a backup. This data folder already has one, from ${map.fileName}.`
          : "The map is not in a backup. If you had one, add it again under Settings → Map or with `tiffin map add`. " +
              "Until then travel is by straight lines, and orders that need an address looked up are held or refused.",
      );
      console.log(
        "Customers who were erased since then, and access that was ended, are back. Remove them again.",
      );
    });
}
