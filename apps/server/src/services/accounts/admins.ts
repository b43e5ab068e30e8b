import { msg } from "#messages";
import type { Prisma } from "../../generated/client.js";
import { ApiError } from "../../platform/errors.js";

const ADMINS_LOCK = 7_412;

/** The administrators who can sign in. */
export const ACTIVE_ADMINS = { kind: "PERSON", role: "ADMIN", passwordHash: { not: null } } as const;

/** Serialises the transactions that depend on who the administrators are. */
export async function lockAdmins(db: Prisma.TransactionClient): Promise<void> {
  await db.$executeRaw`SELECT pg_advisory_xact_lock(${ADMINS_LOCK}::bigint)`;
}

/** Throws if nobody could manage access once this person is no longer an administrator. */
export async function requireAnotherAdmin(db: Prisma.TransactionClient, personId: string): Promise<void> {
  await lockAdmins(db);
  const [first, second] = await db.account.findMany({ where: ACTIVE_ADMINS, select: { id: true }, take: 2 });
  if (first?.id === personId && !second) {
    throw new ApiError(
      "CONFLICT",
      msg("This is the only administrator. Have another one join first."),
      "personId",
    );
  }
}
