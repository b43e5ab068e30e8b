import type { Account, Prisma } from "../../generated/client.js";
import type { Database } from "../../platform/database/client.js";
import { transact, type Transaction } from "../../platform/database/transaction.js";
import { ApiError } from "../../platform/errors.js";
import { newId } from "../../platform/id.js";
import { accessTopic } from "../../store/topics.js";
import type { Context } from "../context.js";
import { ACTIVE_ADMINS } from "./admins.js";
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
  return transact(context, async (tx) => linkFor(context, tx, await findPerson(tx, personId)));
}

/** For whoever runs the machine, who is told the administrators' addresses if they have forgotten that too. */
export async function passwordResetLink(db: Database, origin: string, typed: string) {
  const email = typed.trim().toLowerCase();
  const person = await db.account.findUnique({ where: { email }, select: { id: true, name: true } });
  if (!person) {
    const admins = await db.account.findMany({ where: ACTIVE_ADMINS, select: { email: true } });
    const hint =
      admins.length > 0
        ? `The administrators are: ${admins.map((admin) => admin.email).join(", ")}`
        : "There is no administrator yet. Start Tiffin, and open the link that it prints.";
    throw new ApiError("NOT_FOUND", `Nobody signs in as ${email}. ${hint}`);
  }
  const { url } = await db.$transaction((tx) => replaceLink(tx, origin, person.id));
  return { name: person.name, url };
}

async function linkFor({ config, caller }: Context, tx: Transaction, person: Account) {
  return { ...(await replaceLink(tx.db, config.publicUrl ?? caller.origin, person.id)), person };
}

async function replaceLink(db: Prisma.TransactionClient, origin: string, accountId: string) {
  await db.credential.deleteMany({ where: { accountId, kind: "INVITATION" } });
  const { token, expiresAt } = await issueCredential(db, "INVITATION", accountId);
  return { url: `${origin}/join?token=${token}`, expiresAt };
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
