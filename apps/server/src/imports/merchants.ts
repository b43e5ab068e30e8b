import { z } from "zod";
import type { MerchantRecord } from "#importer";
import { addressSchema, externalIdSchema, nameSchema, phoneSchema } from "../common/values.js";
import { requireInside } from "../zones/area.js";
import type { MerchantBook } from "./merchant-book.js";
import { requireLimits, type ImportRun } from "./run.js";

const limits = z.object({
  externalId: externalIdSchema,
  name: nameSchema,
  address: addressSchema,
  phone: phoneSchema,
});

export async function importMerchants(
  run: ImportRun,
  book: MerchantBook,
  batch: MerchantRecord[],
): Promise<void> {
  const records = run.passing(batch, (record) => {
    requireLimits(limits, record);
    requireInside(run.zone, record.at, "at");
  });
  const merchants = await book.resolve(
    run,
    records.map(({ externalId, name, at, address, phone }) => ({
      merchantId: externalId,
      merchant: name,
      from: at,
      address,
      phone,
    })),
  );
  records.forEach((record, i) => run.count(record, merchants[i]!.isNew ? "added" : "known"));
}
