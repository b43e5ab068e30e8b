import { retentionRules } from "../../api/access/rules/retention.js";
import { RetentionResolver } from "../../api/retention.js";
import { handle, scheduled } from "../../platform/jobs/job.js";
import { COARSEN_JOB, runCoarsenJob } from "../../services/retention/erase.js";
import { purgeHistory } from "../../services/retention/purge.js";
import { purgeAppliedRequests } from "../../store/requests.js";
import type { Feature } from "../feature.js";

export const retention: Feature = {
  resolvers: [RetentionResolver],
  rules: retentionRules,
  jobs: [
    handle(COARSEN_JOB, runCoarsenJob),
    scheduled("purge-history", "17 * * * *", purgeHistory),
    scheduled("purge-applied-requests", "23 * * * *", purgeAppliedRequests),
  ],
};
