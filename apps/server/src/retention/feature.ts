import { retentionRules } from "../access/rules/retention.js";
import type { Feature } from "../core/feature.js";
import { purgeHistory } from "./purge.js";
import { RetentionResolver } from "./resolver.js";

export const retention: Feature = {
  resolvers: [RetentionResolver],
  rules: retentionRules,
  sweeps: [{ name: "purge-history", everyMs: 3_600_000, run: purgeHistory }],
};
