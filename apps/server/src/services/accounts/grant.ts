import type { Account, Prisma } from "../../generated/client.js";
import type { AccountRole } from "../../generated/enums.js";
import { ApiError, parseInput, requireFound } from "../../platform/errors.js";
import { nameSchema } from "../../platform/validation.js";

export interface AccessInput {
  name: string;
  role: AccountRole;
  zoneIds?: string[] | null;
  merchantId?: string | null;
  riderId?: string | null;
}

export type Grant = Pick<Account, "name" | "role" | "allZones" | "zoneIds" | "merchantId" | "riderId">;

const invalid = (field: string, message: string) => new ApiError("INVALID_INPUT", message, `input.${field}`);

/** Checks that a role and what it is confined to go together, and gives the account's columns. */
export async function grantOf(db: Prisma.TransactionClient, input: AccessInput): Promise<Grant> {
  const { role, merchantId = null, riderId = null } = input;
  const name = parseInput(nameSchema, input.name, "input.name");
  if (role === "MERCHANT" && merchantId === null)
    throw invalid("merchantId", "Say which merchant this is for.");
  if (role === "RIDER" && riderId === null) throw invalid("riderId", "Say which rider this is for.");
  if (merchantId !== null && role !== "MERCHANT" && role !== "ORDERING") {
    throw invalid("merchantId", "Only a merchant or an ordering system can be confined to a merchant.");
  }
  if (riderId !== null && role !== "RIDER")
    throw invalid("riderId", "Only a rider can be confined to a rider.");
  if (role === "ADMIN" && input.zoneIds) throw invalid("zoneIds", "An administrator always has every zone.");

  const zoneIds = await zonesOf(db, input);
  return { name, role, allZones: zoneIds === null, zoneIds: zoneIds ?? [], merchantId, riderId };
}

async function zonesOf(db: Prisma.TransactionClient, input: AccessInput): Promise<string[] | null> {
  const home = await zoneOfMerchantOrRider(db, input);
  if (home) {
    if (input.zoneIds?.some((id) => id !== home)) {
      throw invalid("zoneIds", "A merchant or rider has its own zone and no other.");
    }
    return [home];
  }
  if (!input.zoneIds) return null;
  const ids = [...new Set(input.zoneIds)];
  if (ids.length === 0)
    throw invalid("zoneIds", "Choose at least one zone, or leave this out for every zone.");
  const zones = await db.zone.findMany({ where: { id: { in: ids } }, select: { id: true } });
  const known = new Map(zones.map(({ id }) => [id, id]));
  return ids.map((id) => requireFound(known.get(id), "zone", id, "input.zoneIds"));
}

async function zoneOfMerchantOrRider(db: Prisma.TransactionClient, { merchantId, riderId }: AccessInput) {
  const [kind, id] = merchantId != null ? ["merchant", merchantId] : ["rider", riderId];
  if (id == null) return undefined;
  const query = { where: { id }, select: { zoneId: true, name: true, archived: true } };
  const row = await (kind === "merchant" ? db.merchant.findUnique(query) : db.rider.findUnique(query));
  const { zoneId, name, archived } = requireFound(row, kind, id, `input.${kind}Id`);
  if (archived) throw invalid(`${kind}Id`, `${name} is archived, and so can have no access.`);
  return zoneId;
}
