#!/usr/bin/env node
import { createRequire } from "node:module";
import { dirname } from "node:path";
import { Command } from "commander";
import { COMMANDS } from "./commands/index.js";

// graphql and express make slow checks for developers unless told otherwise, and read this when they are loaded.
process.env.NODE_ENV ??= "production";

const { version } = createRequire(import.meta.url)("../../../../package.json") as { version: string };

const program = new Command("tiffin")
  .description("Dispatch for food delivery, planned around when the food will really be ready.")
  .version(version)
  .showHelpAfterError("(add --help for usage)")
  .addHelpText("after", "\nExample:\n  tiffin demo");

// A reader such as `head` may close the pipe early.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
  process.exit();
});

/** The job queue's library looks for a configuration in the current folder as it loads. */
function explainUnreadableFolder(error: NodeJS.ErrnoException): never {
  if (error.code !== "EACCES" || dirname(error.path ?? "") !== process.cwd()) throw error;
  throw new Error(
    `This user may not read the current folder, ${process.cwd()}. Change to another, such as /.`,
  );
}

try {
  // Only the command that was asked for is loaded, so that `solve` does not wait for the server's libraries.
  const asked = COMMANDS.get(process.argv[2] ?? "");
  for (const load of asked ? [asked] : COMMANDS.values())
    (await load().catch(explainUnreadableFolder)).register(program);
  await program.parseAsync();
} catch (error) {
  const showStack = Boolean(process.env.TIFFIN_DEBUG);
  console.error(error instanceof Error && !showStack ? `tiffin: ${error.message}` : error);
  process.exit(1);
}
