import { ADMINS, allow, STAFF, type Rules } from "../rule.js";

export const retentionRules: Rules = {
  Query: { retentionDays: allow(STAFF) },
  Mutation: { eraseCustomer: allow(ADMINS) },
};
