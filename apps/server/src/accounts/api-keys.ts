import { newId } from "../common/id.js";
import type { Context } from "../core/context.js";
import { transact } from "../database/transaction.js";
import { issue } from "./credentials.js";
import { grantOf } from "./grant.js";
import type { AccessInput } from "./inputs.js";
import { revokeAccounts } from "./revoke.js";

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
    const { token, ending } = await issue(db, "API_KEY", account.id);
    return { secret: token, apiKey: { ...account, ending } };
  });
}

/** Returns whether there was such a key. */
export function revokeApiKey(context: Context, id: string): Promise<boolean> {
  return transact(context, (tx) => revokeAccounts(tx, { id, kind: "API_KEY" }));
}
