import type { Account } from "../../generated/client.js";
import { transact, type Transaction } from "../../platform/database/transaction.js";
import { ApiError } from "../../platform/errors.js";
import { newId } from "../../platform/id.js";
import { accessTopic } from "../../store/topics.js";
import type { Context } from "../context.js";
import { issueCredential, validLink } from "./credentials.js";
import type { AccessInput } from "./grant.js";
import { explainTakenEmail, loginOf } from "./login.js";
import { findPerson, personGrant } from "./people.js";
import { startSession } from "./sessions.js";

export function invite(context: Context, input: AccessInput) {
  return transact(context, async (tx) => {
    const grant = await personGrant(tx, input);
    return linkFor(
      context,
      tx,
      await tx.db.account.create({ data: { id: newId(), kind: "PERSON", ...grant } }),
    );
  });
}

export function renewInvitation(context: Context, personId: string) {
  return transact(context, async (tx) => {
    const person = await findPerson(tx, personId);
    await tx.db.credential.deleteMany({ where: { accountId: person.id, kind: "INVITATION" } });
    return linkFor(context, tx, person);
  });
}

async function linkFor({ config, caller }: Context, tx: Transaction, person: Account) {
  const { token, expiresAt } = await issueCredential(tx.db, "INVITATION", person.id);
  return { url: `${config.publicUrl ?? caller.origin}/join?token=${token}`, expiresAt, person };
}

function usedInvitationError(field: string): ApiError {
  const message = "This invitation has been used or has expired. Ask an administrator for a new one.";
  return new ApiError("UNAUTHENTICATED", message, field);
}

export async function invitedPerson({ db }: Context, token: string, field = "token"): Promise<Account> {
  const person = await db.account.findFirst({
    where: { credentials: { some: validLink("INVITATION", token) } },
  });
  if (!person) throw usedInvitationError(field);
  return person;
}

/** Whoever held the account before is signed out, since a new link is also how a lost phone is replaced. */
export async function acceptInvitation(
  context: Context,
  input: { token: string; email?: string | null; password?: string | null },
): Promise<Account> {
  const { id, role, joinedAt } = await invitedPerson(context, input.token, "input.token");
  const isDeviceOnly = (role === "MERCHANT" || role === "RIDER") && !input.email && !input.password;
  const login = isDeviceOnly ? { email: null, passwordHash: null } : await loginOf(input);

  return startSession(context, async (tx) => {
    const { count } = await tx.db.credential.deleteMany({ where: validLink("INVITATION", input.token) });
    if (count === 0) throw usedInvitationError("input.token");
    const person = await tx.db.account.update({
      where: { id },
      data: { ...login, joinedAt: joinedAt ?? new Date() },
    });
    await tx.db.credential.deleteMany({ where: { accountId: id } });
    tx.publish(accessTopic(id));
    return person;
  }).catch(explainTakenEmail);
}
