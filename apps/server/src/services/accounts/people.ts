import { MANAGED_ROLES, type Actor } from "../../domain/accounts.js";
import type { Account, Prisma } from "../../generated/client.js";
import type { AccountRole } from "../../generated/enums.js";
import { listLoader } from "../../platform/database/loader.js";
import { paginate, type Filter, type Page } from "../../platform/database/page.js";
import { transact, type Transaction } from "../../platform/database/transaction.js";
import { ApiError, requireFound } from "../../platform/errors.js";
import { containsFilter } from "../../platform/validation.js";
import { accessTopic } from "../../store/topics.js";
import type { Context } from "../context.js";
import { requireAnotherAdmin } from "./admins.js";
import { revokeAccounts } from "./credentials.js";
import { grantOf, type AccessInput, type Grant } from "./grant.js";

type PeopleFilter = Filter<{
  search: string;
  role: AccountRole;
  zoneId: string;
  merchantId: string;
  riderId: string;
}>;

export function listPeople(context: Context, args: PeopleFilter): Promise<Page<Account>> {
  const text = containsFilter(args.search);
  const inZone = args.zoneId == null ? {} : { OR: [{ allZones: true }, { zoneIds: { has: args.zoneId } }] };
  return paginate<Account>(
    context,
    args,
    (person) => person.sequence,
    (take, after) =>
      context.db.account.findMany({
        where: {
          kind: "PERSON",
          sequence: { gt: after },
          role: args.role ?? undefined,
          merchantId: args.merchantId ?? undefined,
          riderId: args.riderId ?? undefined,
          AND: [inZone, managedBy(context.actor), text ? { OR: [{ name: text }, { email: text }] } : {}],
        },
        orderBy: { sequence: "asc" },
        take,
      }),
  );
}

function managedBy({ role, zoneIds, merchantId }: Actor): Prisma.AccountWhereInput {
  if (role === "ADMIN") return {};
  return {
    role: { in: [...MANAGED_ROLES] },
    zoneIds: zoneIds ? { hasSome: [...zoneIds] } : undefined,
    merchantId: merchantId ?? undefined,
  };
}

const loadCredentials = listLoader(
  (db, ids) =>
    db.credential.findMany({
      where: { accountId: { in: ids }, expiresAt: { gt: new Date() } },
      select: { accountId: true, kind: true },
    }),
  (credential) => credential.accountId,
);

export async function statusOf(context: Context, person: Account) {
  if (person.passwordHash) return "ACTIVE";
  const kinds = (await loadCredentials(context, person.id)).map(({ kind }) => kind);
  if (kinds.includes("SESSION")) return "ACTIVE";
  return kinds.includes("INVITATION") ? "INVITED" : "EXPIRED";
}

export async function findPerson({ db }: Transaction, id: string): Promise<Account> {
  return requireFound(await db.account.findUnique({ where: { id, kind: "PERSON" } }), "person", id);
}

export function personGrant({ db }: Transaction, input: AccessInput): Promise<Grant> {
  if (input.role === "ORDERING") {
    throw new ApiError(
      "INVALID_INPUT",
      "An ordering system takes an API key, not an invitation.",
      "input.role",
    );
  }
  return grantOf(db, input);
}

export function updatePerson(context: Context, id: string, input: AccessInput): Promise<Account> {
  return transact(context, async (tx) => {
    await findPerson(tx, id);
    const data = await personGrant(tx, input);
    if (data.role !== "ADMIN") await requireAnotherAdmin(tx.db, id);
    tx.publish(accessTopic(id));
    return tx.db.account.update({ where: { id }, data });
  });
}

/** Returns whether there was such a person. */
export function removePerson(context: Context, id: string): Promise<boolean> {
  return transact(context, async (tx) => {
    await requireAnotherAdmin(tx.db, id);
    return revokeAccounts(tx, { id, kind: "PERSON" });
  });
}
