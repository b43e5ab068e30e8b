import type { Command } from "commander";
import { diagnose } from "#server";
import { wholeNumber } from "../arguments.js";
import { withDataDir } from "../serving.js";

export function register(program: Command): void {
  withDataDir(program.command("doctor"))
    .description("Check the database, disk, roads, public address, clock and backups, and say what to mend.")
    .option("--port <number>", "the server's port (default: TIFFIN_PORT, or 4000)", wholeNumber(1, 65_535))
    .addHelpText(
      "after",
      "\nRun it as the server's user, with the server's settings. It exits with 1 if it finds a problem.\n\nExample:\n  tiffin doctor",
    )
    .action(async (config: { dataDir?: string; port?: number }) => {
      for (const [subject, findings] of Object.entries(await diagnose({ config }))) {
        for (const finding of findings) {
          console.log(`${finding.level.padEnd(9)}${subject}: ${finding.text}`);
          if (finding.level !== "ok") console.log(`${"".padEnd(9)}→ ${finding.remedy}`);
          if (finding.level === "problem") process.exitCode = 1;
        }
      }
    });
}
