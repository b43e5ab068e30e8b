import type { Command } from "commander";
import { readConfig, resetPassword } from "#server";
import { withDataDir, withServerPort } from "../serving.js";

export function register(program: Command): void {
  withServerPort(withDataDir(program.command("reset-password")))
    .description("Print a one-time link by which a person sets a new password. Servers can keep running.")
    .argument("<email>", "the address with which they sign in")
    .addHelpText(
      "after",
      "\nDATABASE_URL selects an external Postgres, and the link begins with TIFFIN_PUBLIC_URL.\n\nExample:\n  tiffin reset-password owner@example.com",
    )
    .action(async (email: string, flags: { dataDir?: string; port?: number }) => {
      const { name, url } = await resetPassword(readConfig(flags), email);
      console.log(
        `${name} can set a new password at this link. It works once, and signs out their other devices:`,
      );
      console.log(url);
    });
}
