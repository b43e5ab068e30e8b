import { reportRules } from "../../api/access/rules/reports.js";
import { ReportResolver } from "../../api/analytics/resolver.js";
import { refreshDaySums } from "../../store/analytics/day-sums.js";
import type { Feature } from "../feature.js";

export const reports: Feature = {
  resolvers: [ReportResolver],
  rules: reportRules,
  periodicTasks: [{ name: "sum-days", everyMs: 300_000, run: refreshDaySums }],
};
