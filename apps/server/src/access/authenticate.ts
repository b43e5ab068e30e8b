import type { Services } from "../core/context.js";
import { batchLoader } from "../core/loader.js";
import { PREPARED } from "../database/prepared.js";
import type { Account } from "../generated/client.js";
import { ADMIN_KEY_HOLDER, NOBODY, type Actor } from "./actor.js";
import { hashToken, isSecret } from "./tokens.js";

type Holder = Pick<
  Account,
  "id" | "kind" | "name" | "role" | "allZones" | "zoneIds" | "merchantId" | "riderId"
>;

// Every request runs this, and Prisma would make two queries of it.
const loadHolder = batchLoader(async (db, hashes) => {
  const rows = await db.$queryRaw<(Holder & { hash: string })[]>`${PREPARED}
    SELECT hash, id, a.kind::text, name, role::text, "allZones", "zoneIds", "merchantId", "riderId"
    FROM "Credential" c JOIN "Account" a ON a.id = c."accountId"
    WHERE hash = ANY(${hashes}) AND c.kind IN ('SESSION', 'API_KEY') AND coalesce("expiresAt" > now(), true)`;
  const holders = new Map(rows.map((row) => [row.hash, row]));
  return (hash) => holders.get(hash);
});

/** Whose session token or API key this is. Nothing is cached, so a revocation holds from the next request on. */
export async function authenticate(services: Services, token: string | undefined): Promise<Actor> {
  if (!token) return NOBODY;
  if (isSecret(token, services.config.adminKey)) return ADMIN_KEY_HOLDER;
  const holder = await loadHolder(services, hashToken(token));
  return holder && (holder.kind !== "VISITOR" || services.config.demo) ? actorOf(holder) : NOBODY;
}

export function actorOf({ id, name, role, allZones, zoneIds, merchantId, riderId }: Holder): Actor {
  return { id, name, role, zoneIds: allZones ? null : zoneIds, merchantId, riderId };
}

/** Published when an account's access changes or one of its tokens ends, so that its sockets check again. */
export function accessTopic(accountId: string): string {
  return `access:${accountId}`;
}
