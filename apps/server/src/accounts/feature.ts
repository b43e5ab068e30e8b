import { accountRules } from "../access/rules/accounts.js";
import type { Feature } from "../core/feature.js";
import { ApiKeyResolver, PersonResolver } from "./admin-resolver.js";
import { forgetExpired } from "./credentials.js";
import { ServerInfoResolver } from "./server-info.js";
import { SessionResolver } from "./session-resolver.js";

export const accounts: Feature = {
  resolvers: [ServerInfoResolver, SessionResolver, PersonResolver, ApiKeyResolver],
  rules: accountRules,
  sweeps: [{ name: "forget-expired-credentials", everyMs: 60_000, run: forgetExpired }],
};
