import { locateMerchants, locateOrders, openFile, type AnyReading, type ReadOptions } from "#importer";
import type { LocalMap } from "./local-map.js";

/** Reads a spreadsheet with no server. With a map, addresses stand in for coordinates. Every record has its places. */
export async function readRecords(
  bytes: Uint8Array,
  options: ReadOptions,
  map?: LocalMap,
): Promise<AnyReading> {
  const reading = (await openFile(bytes, { ...options, allowAddresses: map !== undefined })).read();
  if (!map || reading.kind === "riders") return reading;
  const find = await map.placeFinder();
  return reading.kind === "orders"
    ? { kind: "orders", ...locateOrders(reading, find) }
    : { kind: "merchants", ...locateMerchants(reading, find) };
}
