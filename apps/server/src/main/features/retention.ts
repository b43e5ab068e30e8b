import { retentionRules } from "../../api/access/rules/retention.js";
import { RetentionResolver } from "../../api/retention/resolver.js";
import { purgeHistory } from "../../services/retention/purge.js";
import type { Feature } from "../feature.js";

export const retention: Feature = {
  resolvers: [RetentionResolver],
  rules: retentionRules,
  periodicTasks: [{ name: "purge-history", everyMs: 3_600_000, run: purgeHistory }],
};
