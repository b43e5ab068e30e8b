import {
  fold,
  MerchantDirectory,
  type KnownMerchant,
  type MerchantRecord,
  type OrderRecord,
} from "#importer";
import type { GeoPoint } from "#model";
import { buildingKey } from "#places";
import type { Prisma } from "../../generated/client.js";
import { newId } from "../../platform/id.js";
import { pointOf } from "../../platform/point.js";
import { changeZone } from "../../store/zones/change-zone.js";
import type { ImportRun } from "./run.js";

export type MerchantReference = Pick<OrderRecord, "merchantId" | "merchant" | "from"> &
  Pick<MerchantRecord, "address" | "phone" | "maxBagMinutes" | "needs">;

interface Entry extends KnownMerchant {
  id: string;
  address?: string | null;
}

const keyOf = (name: string, address: string) => `${fold(name)}\n${buildingKey(address)}`;

/** A zone's merchants, to which those that a file references are added. */
export class MerchantMatcher {
  /** A merchant is listed under its external id and under its own, which is what a zone's export has. */
  readonly entries: Entry[] = [];
  private readonly directory = new MerchantDirectory<Entry>();
  private readonly byAddress = new Map<string, Entry>();
  private readonly listed = new Set<string>();
  private readonly takenIds = new Set<string>();
  private lastSequence = 0;

  constructor(private readonly zoneId: string) {}

  /** Reads the merchants that have been created since the last time. */
  async catchUp(db: Prisma.TransactionClient): Promise<void> {
    const rows = await db.merchant.findMany({
      where: { zoneId: this.zoneId, sequence: { gt: this.lastSequence } },
      select: { id: true, externalId: true, name: true, address: true, lat: true, lon: true, sequence: true },
      orderBy: { sequence: "asc" },
    });
    for (const row of rows) {
      this.lastSequence = row.sequence;
      if (this.listed.has(row.id)) continue;
      this.list({ id: row.id, externalId: row.id, address: row.address, at: pointOf(row) });
      this.list({
        id: row.id,
        externalId: row.externalId ?? undefined,
        name: row.name,
        address: row.address,
        at: pointOf(row),
      });
    }
  }

  /** The one merchant that has this id or name. */
  find(mention: Pick<OrderRecord, "merchantId" | "merchant">): Entry | undefined {
    return this.directory.find(mention);
  }

  /** The place of the merchant that has this name or id, and this address. A person may have pinned it. */
  placeByAddress(name = "", address = ""): GeoPoint | undefined {
    return this.byAddress.get(keyOf(name, address))?.at;
  }

  /** Each reference's merchant, created if the zone lacks it. A preview only takes note of the new ones. */
  async resolve(run: ImportRun, references: MerchantReference[]): Promise<{ id: string; isNew: boolean }[]> {
    if (run.isPreview) return references.map((reference) => this.findOrDraft(reference, []));
    // Under the zone's lock, so that one file sent twice at once makes each merchant once.
    return changeZone(run.context, this.zoneId, {}, async (draft, { db }) => {
      await this.catchUp(db);
      const drafts: Prisma.MerchantCreateManyInput[] = [];
      const merchants = references.map((reference) => this.findOrDraft(reference, drafts));
      for (const { id } of drafts) draft.record("MERCHANT_CREATED", { merchantId: id });
      await db.merchant.createMany({
        data: drafts.map((row) => ({ ...row, revision: draft.zone.revision + 1 })),
      });
      return merchants;
    });
  }

  private findOrDraft(reference: MerchantReference, drafts: Prisma.MerchantCreateManyInput[]) {
    const known = this.directory.find(reference);
    if (known) return { id: known.id, isNew: false };
    const { merchantId, from, address, phone, maxBagMinutes, needs } = reference;
    const name = reference.merchant ?? merchantId ?? `Merchant ${this.listed.size + 1}`;
    // An id that is in use at another place is a chain's, and this is another of its branches.
    const externalId = this.takenIds.has(merchantId ?? "") ? undefined : merchantId;
    const id = newId();
    this.list({ id, externalId, name, address, at: from });
    drafts.push({ id, zoneId: this.zoneId, externalId, name, address, phone, maxBagMinutes, needs, ...from });
    return { id, isNew: true };
  }

  private list(entry: Entry): void {
    this.entries.push(this.directory.add(entry));
    this.listed.add(entry.id);
    for (const name of [entry.name, entry.externalId])
      if (name && entry.address) this.byAddress.set(keyOf(name, entry.address), entry);
    if (entry.externalId !== undefined) this.takenIds.add(entry.externalId);
  }
}
