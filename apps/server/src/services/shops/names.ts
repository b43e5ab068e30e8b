import { isDeepStrictEqual } from "node:util";
import { z } from "zod";
import type { ZoneRow } from "../../domain/rows.js";
import { deliveryOf, isStale, saidIn } from "../../domain/shops/delivery.js";
import {
  MAX_NAME_LENGTH,
  NAME_MEANINGS,
  ShopNames,
  type SeenName,
  type ShopMeaning,
  type ShopNameKind,
} from "../../domain/shops/names.js";
import { platformOf } from "../../domain/shops/platforms.js";
import type { ShopConnection, ShopMessage, ShopName } from "../../generated/client.js";
import { ApiError, parseInput, requireFound } from "../../platform/errors.js";
import { newId } from "../../platform/id.js";
import { addMinutes } from "../../platform/time.js";
import { optionalText } from "../../platform/validation.js";
import { loadMerchant, requireZone } from "../../store/loaders.js";
import type { Services } from "../context.js";
import { storeShopMessages } from "./inbox.js";
import { openShopOrderIds } from "./own-orders.js";
import { readMessage } from "./read-message.js";

/** Of each kind. A shop that makes a name up for each order must not fill the list. */
const MAX_NAMES = 50;
/** A correction is applied to the open orders, and to the others that have been heard of in this time. */
const REREAD_MINUTES = 7 * 1440;

const nameSchema = optionalText(MAX_NAME_LENGTH).pipe(z.string("A name is needed."));

export async function knownNames({ db }: Services, merchantId: string): Promise<ShopName[]> {
  return db.shopName.findMany({ where: { merchantId }, orderBy: [{ kind: "asc" }, { name: "asc" }] });
}

/** What a stored message asks for, with the names in it. Undefined if its customer has been erased. */
export function deliveryIn(
  connection: ShopConnection,
  zone: ZoneRow,
  { body, topic, receivedAt }: ShopMessage,
  known: readonly ShopName[],
) {
  const names = new ShopNames(known);
  const order = body ? readMessage(platformOf(connection), body, topic, names).order : undefined;
  return order && { ...deliveryOf(zone, order, names, receivedAt), seen: names.seen };
}

export async function recordNames(
  { db }: Services,
  merchantId: string,
  known: readonly ShopName[],
  seen: readonly SeenName[],
): Promise<void> {
  const data = seen
    .filter(({ kind, name }) => {
      const ofKind = known.filter((one) => one.kind === kind);
      return ofKind.length < MAX_NAMES && !ofKind.some((one) => one.name === name);
    })
    .map((name) => ({ ...name, merchantId }));
  if (data.length > 0) await db.shopName.createMany({ data, skipDuplicates: true });
}

/** With no `meaning`, it goes back to the guess. */
export async function setShopName(
  services: Services,
  given: { merchantId: string; kind: ShopNameKind; name: string; meaning?: ShopMeaning | null },
): Promise<ShopName> {
  const { db } = services;
  const { merchantId, kind, meaning: correction = null } = given;
  const name = parseInput(nameSchema, given.name, "name");
  const meanings: readonly ShopMeaning[] = NAME_MEANINGS[kind];
  if (correction && !meanings.includes(correction))
    throw new ApiError("INVALID_INPUT", `A ${kind} can mean ${meanings.join(", ")}.`, "meaning");
  const merchant = requireFound(
    await loadMerchant(services, merchantId),
    "merchant",
    merchantId,
    "merchantId",
  );
  const before = await knownNames(services, merchantId);
  if (before.filter((one) => one.kind === kind && one.name !== name).length >= 2 * MAX_NAMES)
    throw new ApiError("LIMIT_EXCEEDED", `A merchant can have ${2 * MAX_NAMES} names of a kind.`, "name");
  const saved = await db.shopName.upsert({
    where: { merchantId_kind_name: { merchantId, kind, name } },
    create: { merchantId, kind, name, guess: meanings[0]!, correction },
    update: { correction },
  });
  const zone = await requireZone(services, merchant.zoneId);
  const after = await knownNames(services, merchantId);
  for (const connection of await db.shopConnection.findMany({ where: { merchantId } }))
    await readAgain(services, connection, zone, [before, after]);
  return saved;
}

/** Applies again each order's newest message, if it now says something else. An order that is long past is left. */
async function readAgain(
  services: Services,
  connection: ShopConnection,
  zone: ZoneRow,
  beforeAndAfter: ShopName[][],
): Promise<void> {
  const now = services.clock.now();
  const open = await openShopOrderIds(services, connection);
  const newest = await services.db.$queryRaw<ShopMessage[]>`
    SELECT DISTINCT ON ("shopOrderId") * FROM "ShopMessage"
    WHERE "connectionId" = ${connection.id} AND "shopOrderId" IS NOT NULL AND outcome <> 'OUTDATED'
      AND ("shopOrderId" = ANY(${open}) OR "receivedAt" > ${addMinutes(now, -REREAD_MINUTES)})
    ORDER BY "shopOrderId", "modifiedAt" DESC, number DESC`;
  const changed = newest.filter((message) => {
    const [before, after] = beforeAndAfter.map((known) => deliveryIn(connection, zone, message, known));
    if (!before || !after || isDeepStrictEqual(saidIn(before), saidIn(after))) return false;
    return open.includes(after.id) || !isStale(after, now);
  });
  await storeShopMessages(
    services,
    connection,
    changed.map(({ topic, body }) => ({ topic, body: body!, repeatKey: newId() })),
  );
}
