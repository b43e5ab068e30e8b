// Takes a fresh clone to a runnable one, and skips what is up to date. With --no-console, for work that has no screens.
import { install, isInstalled } from "./install.mjs";
import { runScript } from "./run.mjs";
import { CONSOLE, DATABASE_CLIENT, runStep } from "./steps.mjs";

const [major = 0, minor = 0] = process.versions.node.split(".").map(Number);
if (major < 20 || (major === 20 && minor < 19)) {
  console.error(`Tiffin needs Node 20.19 or later, and this is ${process.versions.node}.`);
  process.exit(1);
}

if (!isInstalled()) {
  console.error("Installing packages, which takes a minute or two the first time…");
  install();
}
runStep(DATABASE_CLIENT);
runScript("transpile.mjs");
if (!process.argv.includes("--no-console")) runStep(CONSOLE);
