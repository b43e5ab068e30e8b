import { analyticsRules } from "../access/rules/analytics.js";
import type { Feature } from "../core/feature.js";
import { refreshDaySums } from "./day-sums.js";
import { ReportResolver } from "./resolver.js";

export const analytics: Feature = {
  resolvers: [ReportResolver],
  rules: analyticsRules,
  sweeps: [{ name: "sum-days", everyMs: 300_000, run: refreshDaySums }],
};
