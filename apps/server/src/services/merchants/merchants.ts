import { z } from "zod";
import { modeAt } from "../../domain/merchants/mode.js";
import type { MerchantRow } from "../../domain/rows.js";
import { requireInside } from "../../domain/zones/area.js";
import type { MerchantMode } from "../../generated/client.js";
import { oldestFirst } from "../../platform/database/oldest-first.js";
import type { Filter } from "../../platform/database/page.js";
import { ApiError, parseInput } from "../../platform/errors.js";
import { newId } from "../../platform/id.js";
import { pointSchema } from "../../platform/point.js";
import { requireFound } from "../../platform/require-found.js";
import { addMinutes } from "../../platform/time.js";
import {
  addressSchema,
  changedKeys,
  containsFilter,
  externalIdSchema,
  nameSchema,
  nullAsOmitted,
  numberBetween,
  omitUndefined,
  phoneSchema,
} from "../../platform/validation.js";
import { changeMerchant } from "../../store/merchants/change-merchant.js";
import { changeZone, type CommandContext } from "../../store/zones/change-zone.js";
import { loadZone } from "../../store/zones/loaders.js";
import { revokeAccounts } from "../accounts/revoke.js";
import type { Context } from "../context.js";

const createSchema = z.object({
  name: nameSchema,
  at: pointSchema,
  address: addressSchema,
  phone: phoneSchema,
  externalId: externalIdSchema,
});

const updateSchema = z.object({
  name: nullAsOmitted(nameSchema),
  at: nullAsOmitted(pointSchema),
  address: addressSchema,
  phone: phoneSchema,
  archived: nullAsOmitted(z.boolean()),
});

const modeSchema = z.object({
  busyMinutes: nullAsOmitted(numberBetween(1, 120)),
  forMinutes: nullAsOmitted(numberBetween(1, 7 * 1440)),
});

/** A key that serves one merchant finds only that one. */
export function listMerchants(
  services: Context,
  args: { zoneId: string } & Filter<{ search: string; archived: boolean }>,
) {
  const where = {
    id: services.actor.merchantId ?? undefined,
    zoneId: args.zoneId,
    archived: args.archived ?? false,
    name: containsFilter(args.search),
  };
  return oldestFirst(services, args, ({ sequence, ...slice }) =>
    services.db.merchant.findMany({ where: { ...where, sequence }, ...slice }),
  );
}

export async function createMerchant(
  context: CommandContext,
  input: z.input<typeof createSchema> & { zoneId: string },
): Promise<MerchantRow> {
  const { at, ...values } = parseInput(createSchema, input, "input");
  const { zoneId } = input;
  requireFound(await loadZone(context, zoneId), "zone", zoneId, "input.zoneId");
  return changeZone(context, zoneId, {}, async (draft, { db }) => {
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
  context: CommandContext,
  id: string,
  input: z.input<typeof updateSchema>,
): Promise<MerchantRow> {
  const { at, ...others } = parseInput(updateSchema, input, "input");
  const values = omitUndefined({ ...others, ...at });
  return changeMerchant(context, id, async (draft, merchant, tx) => {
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

export async function setMerchantMode(
  context: CommandContext,
  args: z.input<typeof modeSchema> & { merchantId: string; mode: MerchantMode },
): Promise<MerchantRow> {
  const { merchantId, mode } = args;
  const { busyMinutes = 10, forMinutes } = parseInput(modeSchema, args);
  return changeMerchant(context, merchantId, (draft, merchant) => {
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
