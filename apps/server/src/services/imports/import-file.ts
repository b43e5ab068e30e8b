import type { ImportReport, ReadOptions, RiderRecord, UnlocatedMerchant, UnlocatedOrder } from "#importer";
import { currencyOf, digitsOf } from "../../domain/money/amounts.js";
import type { ZoneRow } from "../../domain/rows.js";
import { centerOf } from "../../domain/zones/area.js";
import type { Context } from "../context.js";
import { AlikeOrders } from "./alike-orders.js";
import { MerchantMatcher } from "./merchant-matcher.js";
import { importMerchants } from "./merchants.js";
import { importOrders, storeOrders } from "./orders.js";
import { readInThread } from "./reader.js";
import { importRiders } from "./riders.js";
import { Roster } from "./roster.js";
import { ImportRun } from "./run.js";

/** Stores a file batch by batch. What the zone already has is left alone, so a broken-off import can be sent again. */
export async function importFile(
  context: Context,
  zone: ZoneRow,
  bytes: Uint8Array,
  { options, isPreview }: { options: ReadOptions; isPreview: boolean },
): Promise<ImportReport> {
  const matcher = new MerchantMatcher(zone.id);
  await matcher.catchUp(context.db);
  const fromZone = {
    timezone: zone.timeZone,
    near: centerOf(zone.area),
    merchants: matcher.entries,
    currency: { code: currencyOf(zone), digits: digitsOf(zone) },
  };
  const { kind, batches, rejected, ...file } = await readInThread({
    bytes,
    options: { ...fromZone, ...options, allowAddresses: true },
  });

  const run = new ImportRun(context, zone, isPreview, rejected);
  const roster = new Roster();
  const alike = new AlikeOrders(run);
  for (const batch of batches) {
    const records: unknown = JSON.parse(batch);
    if (kind === "orders") await importOrders(run, matcher, alike, records as UnlocatedOrder[]);
    else if (kind === "merchants") await importMerchants(run, matcher, records as UnlocatedMerchant[]);
    else await importRiders(run, roster, records as RiderRecord[]);
  }
  await storeOrders(run, alike.finish());
  rejected.sort((a, b) => a.row - b.row);
  return {
    ...file,
    warnings: [...file.warnings, ...run.warnings],
    counts: { ...run.counts, rejected: rejected.length },
    sample: run.sample,
    rejected,
  };
}
