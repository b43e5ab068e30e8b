import { accountRules } from "../../api/access/rules/accounts.js";
import { ApiKeyResolver, PersonResolver } from "../../api/accounts/admin-resolver.js";
import { ServerInfoResolver } from "../../api/accounts/server-info.js";
import { SessionResolver } from "../../api/accounts/session-resolver.js";
import { scheduled } from "../../platform/jobs/job.js";
import { deleteExpiredCredentials } from "../../services/accounts/credentials.js";
import type { Feature } from "../feature.js";

export const accounts: Feature = {
  resolvers: [ServerInfoResolver, SessionResolver, PersonResolver, ApiKeyResolver],
  rules: accountRules,
  jobs: [scheduled("delete-expired-credentials", "* * * * *", deleteExpiredCredentials)],
};
