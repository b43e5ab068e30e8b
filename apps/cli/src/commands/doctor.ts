import type { Command } from "commander";
import { diagnose } from "#server";
import { withDataDir, withServerPort } from "../serving.js";

export function register(program: Command): void {
  withServerPort(withDataDir(program.command("doctor")))
    .description("Check the database, disk, roads, public address, clock and backups, and say what to mend.")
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
