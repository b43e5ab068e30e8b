import { transact } from "../../platform/database/transaction.js";
import { newId } from "../../platform/id.js";
import type { Context } from "../context.js";
import { issueCredential, revokeAccounts } from "./credentials.js";
import { grantOf, type AccessInput } from "./grant.js";

export async function listApiKeys({ db }: Context) {
  const accounts = await db.account.findMany({
    where: { kind: "API_KEY" },
    include: { credentials: { select: { ending: true } } },
    orderBy: { sequence: "asc" },
  });
  return accounts.map((account) => ({ ...account, ending: account.credentials[0]?.ending }));
}

export function createApiKey(context: Context, input: AccessInput) {
  return transact(context, async ({ db }) => {
    const account = await db.account.create({
      data: { id: newId(), kind: "API_KEY", ...(await grantOf(db, input)) },
    });
    const { token, ending } = await issueCredential(db, "API_KEY", account.id);
    return { secret: token, apiKey: { ...account, ending } };
  });
}

/** Returns whether there was such a key. */
export function revokeApiKey(context: Context, id: string): Promise<boolean> {
  return transact(context, (tx) => revokeAccounts(tx, { id, kind: "API_KEY" }));
}
