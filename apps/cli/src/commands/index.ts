import type { Command } from "commander";

type Load = () => Promise<{ register: (program: Command) => void }>;

export const COMMANDS = new Map<string, Load>([
  ["demo", () => import("./demo.js")],
  ["serve", () => import("./serve.js")],
  ["worker", () => import("./worker.js")],
  ["solve", () => import("./solve.js")],
  ["simulate", () => import("./simulate.js")],
  ["shifts", () => import("./shifts.js")],
  ["experiment", () => import("./experiment.js")],
  ["import", () => import("./import.js")],
  ["map", () => import("./map.js")],
  ["backup", () => import("./backup.js")],
  ["restore", () => import("./restore.js")],
  ["reset-password", () => import("./reset-password.js")],
  ["doctor", () => import("./doctor.js")],
]);
