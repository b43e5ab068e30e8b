import { BEFORE_PICKUP_STATES } from "../../domain/orders/states.js";
import type { Prisma } from "../../generated/client.js";
import { transact } from "../../platform/database/transaction.js";
import { ApiError } from "../../platform/errors.js";
import { newId } from "../../platform/id.js";
import type { Context } from "../context.js";
import { issueCredential } from "./credentials.js";
import { grantOf, type AccessInput } from "./grant.js";

/** Gives a visitor to the demo a session token for any role. */
export function stepIntoRole(context: Context, args: Omit<AccessInput, "name">): Promise<{ token: string }> {
  if (!context.config.demo)
    throw new ApiError("FORBIDDEN", "Roles can be stepped into only in `tiffin demo`.");
  return transact(context, async ({ db }) => {
    const { role } = args;
    const merchantId = args.merchantId ?? (role === "MERCHANT" ? await busiestMerchant(db) : null);
    const riderId = args.riderId ?? (role === "RIDER" ? await busiestRider(db) : null);
    const merchant = merchantId ? await db.merchant.findUnique({ where: { id: merchantId } }) : null;
    const rider = riderId ? await db.rider.findUnique({ where: { id: riderId } }) : null;
    const name = (merchant ?? rider)?.name ?? `Demo ${role.toLowerCase()}`;
    const grant = await grantOf(db, { name, role, merchantId, riderId });
    const { id } = await db.account.create({ data: { id: newId(), kind: "VISITOR", ...grant } });
    return issueCredential(db, "SESSION", id);
  });
}

// A visitor should land on a screen that has something to do.
async function busiestMerchant(db: Prisma.TransactionClient): Promise<string | undefined> {
  const [row] = await db.$queryRaw<{ id: string }[]>`
    SELECT m.id FROM "Merchant" m
    LEFT JOIN "Order" o ON o."merchantId" = m.id AND o.state::text = ANY(${BEFORE_PICKUP_STATES})
    WHERE NOT m.archived GROUP BY m.id ORDER BY count(o.id) DESC, m.sequence LIMIT 1`;
  return row?.id;
}

async function busiestRider(db: Prisma.TransactionClient): Promise<string | undefined> {
  const [row] = await db.$queryRaw<{ id: string }[]>`
    SELECT id FROM "Rider" WHERE NOT archived
    ORDER BY "onDutyAt" IS NULL, jsonb_array_length(route) DESC, sequence LIMIT 1`;
  return row?.id;
}
