import type { Prisma } from "../../generated/client.js";
import type { Transaction } from "../../platform/database/transaction.js";
import { accessTopic } from "../../store/accounts/topics.js";

/** Removes accounts with their sessions, keys and links, and closes their sockets. Returns whether there were any. */
export async function revokeAccounts(tx: Transaction, where: Prisma.AccountWhereInput): Promise<boolean> {
  const ids = (await tx.db.account.findMany({ where, select: { id: true } })).map(({ id }) => id);
  for (const id of ids) tx.publish(accessTopic(id));
  return (await tx.db.account.deleteMany({ where: { id: { in: ids } } })).count > 0;
}
