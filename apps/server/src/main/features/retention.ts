import { retentionRules } from "../../api/access/rules/retention.js";
import { RetentionResolver } from "../../api/retention/resolver.js";
import { scheduled } from "../../platform/jobs/job.js";
import { purgeHistory } from "../../services/retention/purge.js";
import type { Feature } from "../feature.js";

export const retention: Feature = {
  resolvers: [RetentionResolver],
  rules: retentionRules,
  jobs: [scheduled("purge-history", "17 * * * *", purgeHistory)],
};
