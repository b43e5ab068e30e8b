import { setTimeout as sleep } from "node:timers/promises";
import { LRUCache } from "lru-cache";
import { AddressIndex, addressKey, boundsOf, readCoordinates, type AddressSearch } from "#places";
import {
  needsAddressServer,
  sureEstimate,
  withRememberedPin,
  withServerMatches,
  type AddressCandidates,
} from "../../domain/pins.js";
import type { ZoneRow } from "../../domain/rows.js";
import { centerOf } from "../../domain/zones/area.js";
import { contains } from "../../domain/zones/contains.js";
import { askGeocoder } from "../../platform/maps/geocoder.js";
import { mapReaderThread } from "../../platform/maps/reader-thread.js";
import type { Platform } from "../../platform/platform.js";
import { createSharedLimiter } from "../../platform/security/rate-limit.js";
import { hashToken } from "../../platform/security/tokens.js";
import { findRememberedPin } from "../../store/pins.js";
import { mapOf } from "../maps/zone-map.js";
import type { AddressTask } from "./address-thread.js";

/** `typing` is as someone types, `complete` is for a whole address, and `bulk` for one of a file's many. */
export type SearchKind = "typing" | "complete" | "bulk";

const NOTHING: AddressSearch = { sure: false, matches: [] };
/** The public Nominatim allows one request a second, and none as someone types. Photon asks only for fair use. */
const REQUESTS_A_SECOND = { NOMINATIM: 1, PHOTON: 5 };
const MAX_TRIES = 5;

/** Finds what someone typed: as coordinates, in the map, on the zone's address server, and among remembered pins. */
export class AddressFinder {
  /** The version of the map in which this process has looked up all held orders. */
  mapCheckedForHeld?: string;
  private readonly answers = new LRUCache<string, AddressSearch>({ max: 5_000, ttl: 60 * 60_000 });
  private readonly thread = mapReaderThread<AddressTask, AddressSearch>(
    "services/addresses/address-thread.js",
  );

  constructor(private readonly platform: Platform) {}

  async find(zone: ZoneRow, typed: string, kind: SearchKind): Promise<AddressCandidates> {
    // A key has no signs, so it cannot tell coordinates apart.
    const isAddress = typeof (readCoordinates(typed, centerOf(zone.area)) ?? typed) === "string";
    const found = await this.findWithoutPins(zone, typed, kind);
    const place = { zoneId: zone.id, address: typed, estimate: sureEstimate(found) };
    const pin = isAddress && addressKey(typed) ? await findRememberedPin(this.platform.db, place) : null;
    return pin ? withRememberedPin(found, typed, pin, zone.area) : found;
  }

  /** Reads coordinates, or else searches the map, and then the zone's address server. */
  async findWithoutPins(zone: ZoneRow, typed: string, kind: SearchKind): Promise<AddressSearch> {
    const given = readCoordinates(typed, centerOf(zone.area)) ?? typed;
    if (typeof given !== "string") return given;
    if (addressKey(given) === "") return NOTHING;

    const map = await mapOf(this.platform, zone);
    const file = map && (await this.platform.maps.addressIndexOf(map));
    const local = file ? await this.thread.run({ file, text: given, area: zone.area }) : NOTHING;
    return needsAddressServer(local)
      ? withServerMatches(local, await this.askServer(zone, given, kind))
      : local;
  }

  stop(): Promise<void> {
    return this.thread.destroy();
  }

  /** The server's results are judged as the map's own are, so that its best guess is never taken for a sure match. */
  private async askServer(
    { id, area, geocoderUrl: url, geocoderKind }: ZoneRow,
    text: string,
    kind: SearchKind,
  ): Promise<AddressSearch> {
    if (!url || kind === "bulk" || (kind === "typing" && geocoderKind === "NOMINATIM")) return NOTHING;
    const key = `${id} ${url} ${addressKey(text)}`;
    const limiter = createSharedLimiter(this.platform, REQUESTS_A_SECOND[geocoderKind], 1);
    try {
      for (let tries = kind === "typing" ? 1 : MAX_TRIES; tries > 0 && !this.answers.has(key); tries--) {
        const { consumedPoints, msBeforeNext } = await limiter.penalty(hashToken(url));
        if (consumedPoints <= limiter.points) {
          const found = await askGeocoder({ url, kind: geocoderKind }, text, boundsOf(area));
          const index = AddressIndex.of(found);
          this.answers.set(
            key,
            index.find(text, (at) => contains(area, at)),
          );
          index.close();
        } else if (tries > 1) await sleep(msBeforeNext + 10);
      }
    } catch (error) {
      this.platform.log.warn(
        { zoneId: id, cause: (error as Error).message },
        "the address server gave no answer",
      );
    }
    return this.answers.get(key) ?? NOTHING;
  }
}
