import { z } from "zod";
import { metersBetween } from "#model";
import { setMode } from "../../domain/merchants/mode.js";
import { hoursFields } from "../../domain/opening-hours.js";
import { bagMinutesSchema } from "../../domain/orders/order-input.js";
import { differingFields, requireSameAsFirst, SAME_PLACE_METERS } from "../../domain/repeats.js";
import type { MerchantRow } from "../../domain/rows.js";
import { requireInside } from "../../domain/zones/area.js";
import { ProofMethod, type MerchantMode } from "../../generated/client.js";
import { oldestFirst } from "../../platform/database/oldest-first.js";
import type { Filter } from "../../platform/database/page.js";
import { ApiError, parseInput, requireFound } from "../../platform/errors.js";
import { newId } from "../../platform/id.js";
import { pointSchema } from "../../platform/point.js";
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
  tagsSchema,
} from "../../platform/validation.js";
import { loadMerchant, loadZone, requireZone } from "../../store/loaders.js";
import { BOOKED } from "../../store/orders/booked.js";
import { parseMerchant } from "../../store/parse-rows.js";
import { changeMerchant, changeZone, type CommandContext } from "../../store/zones/change-zone.js";
import { revokeAccounts } from "../accounts/credentials.js";
import { findsAddresses, locate, relocate } from "../addresses/locate.js";
import type { Context } from "../context.js";

const details = {
  at: nullAsOmitted(pointSchema),
  address: addressSchema,
  phone: phoneSchema,
  closingMinute: numberBetween(0, 1439).nullish(),
  ...hoursFields,
  maxOrdersPerQuarterHour: numberBetween(1, 1000).nullish(),
  maxBagMinutes: bagMinutesSchema,
  needs: tagsSchema,
  proofOfDelivery: z.enum(ProofMethod).nullish(),
};
const createSchema = z.object({
  name: nameSchema,
  ...details,
  externalId: externalIdSchema,
});

const updateSchema = z.object({
  name: nullAsOmitted(nameSchema),
  ...details,
  archived: nullAsOmitted(z.boolean()),
});

const modeSchema = z.object({
  busyMinutes: nullAsOmitted(numberBetween(1, 120)),
  forMinutes: nullAsOmitted(numberBetween(1, 7 * 1440)),
  untilClosing: nullAsOmitted(z.boolean()),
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
  return oldestFirst(services, args, async ({ sequence, ...slice }) =>
    (await services.db.merchant.findMany({ where: { ...where, sequence }, ...slice })).map(parseMerchant),
  );
}

export async function createMerchant(
  context: Context,
  input: z.input<typeof createSchema> & { zoneId: string },
): Promise<MerchantRow> {
  const { at: given, ...values } = parseInput(createSchema, input, "input");
  const { zoneId } = input;
  const zone = requireFound(await loadZone(context, zoneId), "zone", zoneId, "input.zoneId");
  const at = await locate(context, zone, { at: given, address: values.address, field: "input.at" });
  return changeZone(context, zoneId, {}, async (draft, { db }) => {
    const { externalId } = values;
    const known = externalId && (await db.merchant.findFirst({ where: { zoneId, externalId } }));
    if (known) {
      const moved = metersBetween(known, at) > SAME_PLACE_METERS;
      requireSameAsFirst(known, [...differingFields(known, values), ...(moved ? ["at"] : [])]);
      return parseMerchant(known);
    }
    requireInside(draft.zone, at, "input.at");
    const data = { ...values, ...at, id: newId(), zoneId, revision: draft.zone.revision + 1 };
    draft.record("MERCHANT_CREATED", { merchantId: data.id });
    return parseMerchant(await db.merchant.create({ data }));
  });
}

export async function updateMerchant(
  context: Context,
  id: string,
  input: z.input<typeof updateSchema>,
): Promise<MerchantRow> {
  const { at: given, ...others } = parseInput(updateSchema, input, "input");
  const at = given ?? (await doorOfNewAddress(context, id, others.address));
  const values = omitUndefined({ ...others, ...at });
  return changeMerchant(context, id, async (draft, merchant, tx) => {
    const changed = changedKeys(merchant, values);
    if (changed.length === 0) return;
    Object.assign(merchant, values);
    if (at) merchant.offRoadMeters = null;
    if (merchant.archived) {
      if (
        await tx.db.order.findFirst({
          where: { zoneId: merchant.zoneId, merchantId: id, OR: [{ live: true }, BOOKED] },
        })
      ) {
        throw new ApiError("CONFLICT", `${merchant.name} still has open or booked orders.`, "input.archived");
      }
      await revokeAccounts(tx, { merchantId: id });
    } else {
      requireInside(draft.zone, merchant, "input.at");
    }
    if (["lat", "lon", "needs", "maxBagMinutes"].some((field) => changed.includes(field)))
      draft.requestStage("SETTINGS");
    draft.record("MERCHANT_CHANGED", { merchantId: id, values: { fields: changed } });
  });
}

/** Undefined if the door stays. In a zone that cannot look addresses up, a merchant's is only a label. */
async function doorOfNewAddress(context: Context, id: string, address: string | null | undefined) {
  const merchant = requireFound(await loadMerchant(context, id), "merchant", id);
  const zone = await requireZone(context, merchant.zoneId);
  const { to, unclear } = await relocate(context, zone, merchant, address);
  if (unclear && (await findsAddresses(context, zone))) throw unclear;
  return to;
}

export async function setMerchantMode(
  context: CommandContext,
  args: z.input<typeof modeSchema> & { merchantId: string; mode: MerchantMode },
): Promise<MerchantRow> {
  const change = { ...parseInput(modeSchema, args), mode: args.mode };
  if (change.untilClosing && change.forMinutes) {
    throw new ApiError("INVALID_INPUT", "Give either forMinutes or untilClosing.", "untilClosing");
  }
  return changeMerchant(context, args.merchantId, (draft, merchant) => setMode(draft, merchant, change));
}
