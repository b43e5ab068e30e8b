import { z } from "zod";
import type { MerchantRecord } from "#importer";
import { requireInside } from "../../domain/zones/area.js";
import { addressSchema, externalIdSchema, nameSchema, phoneSchema } from "../../platform/validation.js";
import { loadMerchant } from "../../store/merchants/loaders.js";
import type { MerchantMatcher } from "./merchant-matcher.js";
import { requireLimits, type ImportRun } from "./run.js";

const limits = z.object({
  externalId: externalIdSchema,
  name: nameSchema,
  address: addressSchema,
  phone: phoneSchema,
});

export async function importMerchants(
  run: ImportRun,
  matcher: MerchantMatcher,
  batch: MerchantRecord[],
): Promise<void> {
  const records = run.passing(batch, (record) => {
    requireLimits(limits, record);
    requireInside(run.zone, record.at, "at");
  });
  const merchants = await matcher.resolve(
    run,
    records.map(({ externalId, name, at, address, phone }) => ({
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
    const { name, address, phone } = record;
    if (stored[i]) run.compare(record, stored[i], { name, address, phone });
    run.count(record, merchants[i]!.isNew ? "added" : "known");
  });
}
