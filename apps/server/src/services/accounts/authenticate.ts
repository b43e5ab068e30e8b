import { ADMIN_KEY_HOLDER, ANONYMOUS, type Actor } from "../../domain/accounts.js";
import { Prisma, type Account } from "../../generated/client.js";
import { batchLoader } from "../../platform/database/loader.js";
import { opaque, PREPARED, queryPool } from "../../platform/database/statements.js";
import { hashToken, isSecret } from "../../platform/security/tokens.js";
import type { Services } from "../context.js";

type AccountAccess = Pick<
  Account,
  "id" | "kind" | "name" | "role" | "allZones" | "zoneIds" | "merchantId" | "riderId"
>;

// Every request runs this. The LIMIT keeps each a look-up by key, where the planner would scan small tables.
const loadAccountByToken = batchLoader(async (_db, hashes, _now, pool) => {
  const rows = await queryPool<AccountAccess & { hash: string }>(
    pool,
    Prisma.sql`${PREPARED}
    SELECT holder.* FROM unnest(${opaque(hashes, "text[]")}) wanted, LATERAL (
      SELECT hash, id, a.kind::text, name, role::text, "allZones", "zoneIds", "merchantId", "riderId"
      FROM "Credential" c JOIN "Account" a ON a.id = c."accountId"
      WHERE hash = wanted AND c.kind IN ('SESSION', 'API_KEY') AND coalesce("expiresAt" > now(), true) LIMIT 1) holder`,
  );
  const holders = new Map(rows.map((row) => [row.hash, row]));
  return (hash) => holders.get(hash);
});

/** Whose session token or API key this is. Nothing is cached, so a revocation holds from the next request on. */
export async function authenticate(services: Services, token: string | undefined): Promise<Actor> {
  if (!token) return ANONYMOUS;
  if (isSecret(token, services.config.adminKey)) return ADMIN_KEY_HOLDER;
  const holder = await loadAccountByToken(services, hashToken(token));
  return holder && (holder.kind !== "VISITOR" || services.config.demo) ? actorOf(holder) : ANONYMOUS;
}

export function actorOf({ id, name, role, allZones, zoneIds, merchantId, riderId }: AccountAccess): Actor {
  return { id, name, role, zoneIds: allZones ? null : zoneIds, merchantId, riderId };
}
