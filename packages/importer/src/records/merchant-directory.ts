import { metersBetween, pointKey, type GeoPoint } from "#model";
import { fold } from "../text/clean.js";
import type { KnownMerchant, OrderRecord } from "./types.js";

/** A name at two places further apart than this is two branches. */
const SAME_DOOR_METERS = 150;

type Mention = Pick<OrderRecord, "merchantId" | "merchant"> & { from?: GeoPoint };

/** Finds the merchant that an order means: by id, else by name and place, else by place alone. */
export class MerchantDirectory<Merchant extends KnownMerchant> {
  private readonly byId = new Map<string, Merchant>();
  private readonly byName = new Map<string, Merchant[]>();
  private readonly byPlace = new Map<string, Merchant>();

  constructor(merchants: Iterable<Merchant> = []) {
    for (const merchant of merchants) this.add(merchant);
  }

  add(merchant: Merchant): Merchant {
    if (merchant.externalId !== undefined) this.byId.set(merchant.externalId, merchant);
    const name = fold(merchant.name ?? "");
    if (name !== "") (this.byName.get(name) ?? this.byName.set(name, []).get(name)!).push(merchant);
    if (!this.byPlace.has(pointKey(merchant.at))) this.byPlace.set(pointKey(merchant.at), merchant);
    return merchant;
  }

  /** Undefined, too, for a name with no place that several branches share. */
  find({ merchantId, merchant: name, from }: Mention): Merchant | undefined {
    const fits = ({ at }: Merchant) => !from || metersBetween(at, from) <= SAME_DOOR_METERS;
    const byId = this.byId.get(merchantId ?? name ?? "");
    if (byId && fits(byId)) return byId;
    const label = name ?? merchantId;
    if (label === undefined) return from && this.byPlace.get(pointKey(from));
    const branches = this.byName.get(fold(label)) ?? [];
    // The newest few are enough, and keep a file with one name at every place from taking quadratic time.
    if (from)
      return [this.byPlace.get(pointKey(from)), ...branches.slice(-200)].find(
        (it) => it && fold(it.name ?? "") === fold(label) && fits(it),
      );
    return branches.length === 1 ? branches[0] : undefined;
  }
}
