import type { ImportReport, MerchantRecord, OrderRecord, ReadOptions, RiderRecord } from "#importer";
import type { Changer } from "../state/change.js";
import type { ZoneRow } from "../state/rows.js";
import { centerOf } from "../zones/area.js";
import { MerchantBook } from "./merchant-book.js";
import { importMerchants } from "./merchants.js";
import { importOrders } from "./orders.js";
import { readInThread } from "./reader.js";
import { importRiders } from "./riders.js";
import { Roster } from "./roster.js";
import { ImportRun } from "./run.js";

/** Stores a file batch by batch. What the zone already has is left alone, so a broken-off import can be sent again. */
export async function importFile(
  changer: Changer,
  zone: ZoneRow,
  bytes: Uint8Array,
  { options, isPreview }: { options: ReadOptions; isPreview: boolean },
): Promise<ImportReport> {
  const book = new MerchantBook(zone.id);
  await book.catchUp(changer.db);
  const fromZone = { timezone: zone.timeZone, near: centerOf(zone.area), merchants: book.entries };
  const { kind, batches, rejected, ...file } = await readInThread({
    bytes,
    options: { ...fromZone, ...options },
  });

  const run = new ImportRun(changer, zone, isPreview, rejected);
  const roster = new Roster();
  for (const batch of batches) {
    const records: unknown = JSON.parse(batch);
    if (kind === "orders") await importOrders(run, book, records as OrderRecord[]);
    else if (kind === "merchants") await importMerchants(run, book, records as MerchantRecord[]);
    else await importRiders(run, roster, records as RiderRecord[]);
  }
  rejected.sort((a, b) => a.row - b.row);
  return { ...file, counts: { ...run.counts, rejected: rejected.length }, sample: run.sample, rejected };
}
