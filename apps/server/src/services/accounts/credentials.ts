import type { CredentialKind, Prisma } from "../../generated/client.js";
import { transact, type Transaction } from "../../platform/database/transaction.js";
import { hashToken, newToken } from "../../platform/security/tokens.js";
import { accessTopic } from "../../store/topics.js";
import type { Services } from "../context.js";

/** Lets a secret scanner, and a person, tell what a leaked key is for. */
export const API_KEY_PREFIX = "tiffin_";
export const SESSION_DAYS = 30;

const DAY_MS = 24 * 3_600_000;
const LIFETIME_DAYS: Record<CredentialKind, number | null> = {
  SESSION: SESSION_DAYS,
  API_KEY: null,
  INVITATION: 7,
  SETUP: 1,
};

type Db = Pick<Prisma.TransactionClient, "credential">;

/** Makes a token. This is the only time that it can be read, since only its hash is stored. */
export async function issueCredential(
  db: Db,
  kind: CredentialKind,
  accountId: string | null,
): Promise<{ token: string; ending: string; expiresAt: Date | null }> {
  const token = newToken(kind === "API_KEY" ? API_KEY_PREFIX : "");
  const days = LIFETIME_DAYS[kind];
  const expiresAt = days === null ? null : new Date(Date.now() + days * DAY_MS);
  const ending = kind === "API_KEY" ? token.slice(-4) : "";
  await db.credential.create({ data: { hash: hashToken(token), kind, accountId, ending, expiresAt } });
  return { token, ending, expiresAt };
}

/** The filter for a link's token while it is unused and in date. */
export function validLink(kind: "INVITATION" | "SETUP", token: string): Prisma.CredentialWhereInput {
  return { hash: hashToken(token), kind, expiresAt: { gt: new Date() } };
}

/** Also closes the sockets of sessions that have run out. */
export function deleteExpiredCredentials(services: Services): Promise<void> {
  return transact(services, async (tx) => {
    const expired = await tx.db.$queryRaw<{ accountId: string | null }[]>`
      DELETE FROM "Credential" WHERE "expiresAt" < now() RETURNING "accountId"`;
    for (const { accountId } of expired) if (accountId) tx.publish(accessTopic(accountId));
    await tx.db.signInAttempt.deleteMany({ where: { expire: { lt: Date.now() } } });
  });
}

/** Removes accounts with their sessions, keys and links, and closes their sockets. Returns whether there were any. */
export async function revokeAccounts(tx: Transaction, where: Prisma.AccountWhereInput): Promise<boolean> {
  const ids = (await tx.db.account.findMany({ where, select: { id: true } })).map(({ id }) => id);
  for (const id of ids) tx.publish(accessTopic(id));
  return (await tx.db.account.deleteMany({ where: { id: { in: ids } } })).count > 0;
}
