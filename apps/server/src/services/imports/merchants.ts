import { z } from "zod";
import type { UnlocatedMerchant } from "#importer";
import { bagMinutesSchema } from "../../domain/orders/order-input.js";
import { requireInside } from "../../domain/zones/area.js";
import {
  addressSchema,
  externalIdSchema,
  nameSchema,
  phoneSchema,
  tagsSchema,
} from "../../platform/validation.js";
import { loadMerchant } from "../../store/loaders.js";
import { locate } from "../addresses/locate.js";
import type { MerchantMatcher } from "./merchant-matcher.js";
import { requireLimits, type ImportRun } from "./run.js";

const limits = z.object({
  externalId: externalIdSchema,
  name: nameSchema,
  address: addressSchema,
  phone: phoneSchema,
  maxBagMinutes: bagMinutesSchema,
  needs: tagsSchema,
});

export async function importMerchants(
  run: ImportRun,
  matcher: MerchantMatcher,
  batch: UnlocatedMerchant[],
): Promise<void> {
  const located = await run.locateEach(batch, async ({ at, address }) => ({
    at: await locate(run.context, run.zone, { at, address, field: "at" }, "bulk"),
  }));
  const records = run.filterValid(located, (record) => {
    requireLimits(limits, record);
    requireInside(run.zone, record.at, "at");
  });
  const merchants = await matcher.resolve(
    run,
    records.map(({ externalId, name, at, address, phone, maxBagMinutes, needs }) => ({
      maxBagMinutes,
      needs,
      merchantId: externalId,
      merchant: name,
      from: at,
      address,
      phone,
    })),
  );
  const stored = await Promise.all(
    merchants.map(async ({ id, isNew }) => (isNew ? null : loadMerchant(run.context, id))),
  );
  records.forEach((record, i) => {
    const { name, address, phone, maxBagMinutes, needs } = record;
    if (stored[i])
      run.compare(record, stored[i], { name, address, phone, maxBagMinutes, needs: needs?.toSorted() });
    run.count(record, merchants[i]!.isNew ? "added" : "known");
  });
}
