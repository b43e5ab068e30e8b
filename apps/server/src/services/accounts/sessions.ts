import { msg } from "#messages";
import type { Account } from "../../generated/client.js";
import { transact, type Transaction } from "../../platform/database/transaction.js";
import { ApiError, parseInput } from "../../platform/errors.js";
import { hashPassword, isPassword, passwordSchema } from "../../platform/security/passwords.js";
import { hashToken } from "../../platform/security/tokens.js";
import { accessTopic } from "../../store/topics.js";
import type { Context } from "../context.js";
import { issueCredential } from "./credentials.js";
import { limitAttempts } from "./sign-in-attempts.js";

/** Signs the caller in as the account that `work` returns, in one transaction with it. */
export async function startSession(
  context: Context,
  work: (tx: Transaction) => Promise<Account>,
): Promise<Account> {
  const { setSession } = context.caller;
  if (!setSession)
    throw new ApiError("BAD_REQUEST", "Signing in sets a cookie, so it must be sent over HTTP.");
  const { account, token } = await transact(context, async (tx) => {
    const account = await work(tx);
    return { account, ...(await issueCredential(tx.db, "SESSION", account.id)) };
  });
  setSession(token);
  return account;
}

export async function signIn(context: Context, typed: string, password: string): Promise<Account> {
  const email = typed.trim().toLowerCase();
  const wrong = new ApiError("UNAUTHENTICATED", msg("The email address or the password is wrong."));
  const account = await context.db.account.findUnique({ where: { email } });
  const isRight = await limitAttempts(context, email, () => isPassword(password, account?.passwordHash));
  if (!account || !isRight) throw wrong;

  return startSession(context, async ({ db }) => {
    // A password that was changed during the slow check must not leave a session behind.
    const held = await db.$executeRaw`
      SELECT 1 FROM "Account" WHERE id = ${account.id} AND "passwordHash" = ${account.passwordHash} FOR SHARE`;
    if (held === 0) throw wrong;
    return account;
  });
}

export async function signOut(context: Context): Promise<void> {
  const { actor, caller } = context;
  const { token } = caller;
  if (token && actor.id) {
    await transact(context, async (tx) => {
      await tx.db.credential.deleteMany({ where: { hash: hashToken(token), kind: "SESSION" } });
      tx.publish(accessTopic(actor.id ?? ""));
    });
  }
  caller.setSession?.(null);
}

/** Ends every other session of the account, and any link that would reset the password. */
export async function changePassword(context: Context, current: string, next: string): Promise<void> {
  const password = parseInput(passwordSchema, next, "newPassword");
  const account = await context.db.account.findUnique({ where: { id: context.actor.id ?? "" } });
  if (!account?.email)
    throw new ApiError("INVALID_INPUT", "This account has no password.", "currentPassword");
  if (!(await limitAttempts(context, account.email, () => isPassword(current, account.passwordHash)))) {
    throw new ApiError("INVALID_INPUT", msg("This is not your present password."), "currentPassword");
  }
  const passwordHash = await hashPassword(password);
  await transact(context, async (tx) => {
    await tx.db.account.update({ where: { id: account.id }, data: { passwordHash } });
    const hash = { not: hashToken(context.caller.token ?? "") };
    await tx.db.credential.deleteMany({ where: { accountId: account.id, hash } });
    tx.publish(accessTopic(account.id));
  });
}
