// Builds everything into dist/, whether or not it has changed.
import { install, isInstalled } from "./install.mjs";
import { runScript } from "./run.mjs";
import { CONSOLE, DATABASE_CLIENT, runStep } from "./steps.mjs";

if (!isInstalled()) install();
runStep(DATABASE_CLIENT, { always: true });
runScript("transpile.mjs");
runStep(CONSOLE, { always: true });
