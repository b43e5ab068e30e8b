import { z } from "zod";
import { revokeAccounts } from "../accounts/revoke.js";
import { found } from "../common/found.js";
import { newId } from "../common/id.js";
import { oldestFirst } from "../common/oldest-first.js";
import { pointSchema } from "../common/point.js";
import { addMinutes } from "../common/time.js";
import {
  addressSchema,
  changedKeys,
  containing,
  externalIdSchema,
  given,
  nameSchema,
  numberBetween,
  phoneSchema,
  unlessNull,
} from "../common/values.js";
import type { Context } from "../core/context.js";
import { ApiError, checked } from "../core/errors.js";
import type { Transaction } from "../database/transaction.js";
import { changeZone, type Changer } from "../state/change.js";
import type { Draft } from "../state/draft.js";
import type { MerchantRow } from "../state/rows.js";
import { requireInside } from "../zones/area.js";
import { loadZone } from "../zones/loaders.js";
import { loadMerchant } from "./loaders.js";
import { modeAt } from "./mode.js";
import type { CreateMerchantInput, MerchantModeArgs, MerchantsArgs, UpdateMerchantInput } from "./types.js";

const createSchema = z.object({
  name: nameSchema,
  at: pointSchema,
  address: addressSchema,
  phone: phoneSchema,
  externalId: externalIdSchema,
});

const updateSchema = z.object({
  name: unlessNull(nameSchema),
  at: unlessNull(pointSchema),
  address: addressSchema,
  phone: phoneSchema,
  archived: unlessNull(z.boolean()),
});

const modeSchema = z.object({
  busyMinutes: unlessNull(numberBetween(1, 120)),
  forMinutes: unlessNull(numberBetween(1, 7 * 1440)),
});

/** A key that serves one merchant finds only that one. */
export function listMerchants(services: Context, args: MerchantsArgs) {
  const where = {
    id: services.actor.merchantId ?? undefined,
    zoneId: args.zoneId,
    archived: args.archived ?? false,
    name: containing(args.search),
  };
  return oldestFirst(services, args, ({ sequence, ...slice }) =>
    services.db.merchant.findMany({ where: { ...where, sequence }, ...slice }),
  );
}

export async function createMerchant(changer: Changer, input: CreateMerchantInput): Promise<MerchantRow> {
  const { at, ...values } = checked(createSchema, input, "input");
  const { zoneId } = input;
  found(await loadZone(changer, zoneId), "zone", zoneId, "input.zoneId");
  return changeZone(changer, zoneId, {}, async (draft, { db }) => {
    const { externalId } = values;
    const known = externalId && (await db.merchant.findFirst({ where: { zoneId, externalId } }));
    if (known) return known as MerchantRow;
    requireInside(draft.zone, at, "input.at");
    const data = { ...values, ...at, id: newId(), zoneId, revision: draft.zone.revision + 1 };
    draft.record("MERCHANT_CREATED", { merchantId: data.id });
    return (await db.merchant.create({ data })) as MerchantRow;
  });
}

export async function updateMerchant(
  changer: Changer,
  id: string,
  input: UpdateMerchantInput,
): Promise<MerchantRow> {
  const { at, ...others } = checked(updateSchema, input, "input");
  const values = given({ ...others, ...at });
  return changeMerchant(changer, id, async (draft, merchant, tx) => {
    const changed = changedKeys(merchant, values);
    if (changed.length === 0) return;
    Object.assign(merchant, values);
    if (merchant.archived) {
      if (await tx.db.order.findFirst({ where: { zoneId: merchant.zoneId, live: true, merchantId: id } })) {
        throw new ApiError("CONFLICT", `${merchant.name} still has open orders.`, "input.archived");
      }
      await revokeAccounts(tx, { merchantId: id });
    } else {
      requireInside(draft.zone, merchant, "input.at");
    }
    if (changed.includes("lat") || changed.includes("lon")) draft.requestStage("SETTINGS");
    draft.record("MERCHANT_CHANGED", { merchantId: id, detail: changed.join(", ") });
  });
}

export async function setMerchantMode(changer: Changer, args: MerchantModeArgs): Promise<MerchantRow> {
  const { merchantId, mode } = args;
  const { busyMinutes = 10, forMinutes } = checked(modeSchema, args);
  return changeMerchant(changer, merchantId, (draft, merchant) => {
    const values = {
      mode,
      busyMinutes: mode === "BUSY" ? busyMinutes : 0,
      modeEndsAt: mode !== "OPEN" && forMinutes ? addMinutes(draft.now, forMinutes) : null,
    };
    const wasOpen = modeAt(merchant, draft.now) === "OPEN";
    if ((wasOpen && mode === "OPEN") || changedKeys(merchant, values).length === 0) return;
    Object.assign(merchant, values);
    const detail = { OPEN: "Open", BUSY: `Busy, ${busyMinutes} min more`, PAUSED: "Paused" }[mode];
    draft.record("MERCHANT_MODE_CHANGED", { merchantId, detail });
  });
}

async function changeMerchant(
  changer: Changer,
  id: string,
  work: (draft: Draft, merchant: MerchantRow, tx: Transaction) => void | Promise<void>,
): Promise<MerchantRow> {
  const { zoneId } = found(await loadMerchant(changer, id), "merchant", id);
  return changeZone(changer, zoneId, { merchants: [id] }, async (draft, tx) => {
    await work(draft, draft.merchant(id), tx);
    return draft.merchant(id);
  });
}
