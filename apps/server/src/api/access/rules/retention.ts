import { ADMINS, STAFF } from "../../../domain/accounts.js";
import { allow, type Rules } from "../rule.js";

export const retentionRules: Rules = {
  Query: { retentionDays: allow(STAFF) },
  Mutation: { eraseCustomer: allow(ADMINS) },
};
