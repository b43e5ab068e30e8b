import { metersBetween, type GeoPoint } from "#model";
import { ImportError, quote } from "../import-error.js";
import type { TableRow } from "../tables/table.js";
import { parseDegrees, parsePair, type Axis } from "../values/coordinates.js";
import { median } from "../values/number.js";
import { findScale, isScaled, isXOrY, type WrittenPair } from "./coordinate-scale.js";
import { RowError, type MatchedTable } from "./matched-table.js";
import type { CoordinateOrder } from "./types.js";

/** The fields that give one place: two columns, or failing those one with both coordinates. */
export interface PlaceFields {
  label: string;
  lat: string;
  lon: string;
  pair: string;
  /** The field that may stand in for the coordinates. */
  address?: string;
}

/** Places further apart than this are not in one town. */
export const TOWN_METERS = 100_000;

const NO_MAP = "Addresses are not looked up without a map";

const isInhabited = (lat: number) => lat > -60 && lat < 72;
const isAtZero = ({ lat, lon }: GeoPoint) => Math.abs(lat) < 0.1 && Math.abs(lon) < 0.1;
export const swapped = ({ lat, lon }: GeoPoint): GeoPoint => ({ lat: lon, lon: lat });
export const formatKm = (meters: number) => `${Math.round(meters / 1000).toLocaleString("en")} km`;

/** The middle of some places, which a few wrong ones do not move. */
export function middleOf(points: readonly GeoPoint[]): GeoPoint | undefined {
  const [lat, lon] = [median(points.map(({ lat }) => lat)), median(points.map(({ lon }) => lon))];
  return lat === undefined || lon === undefined ? undefined : { lat, lon };
}

export class PlaceReader {
  private readonly order: CoordinateOrder;
  private readonly centre?: GeoPoint;
  /** How many of the file's units make a degree, where it writes whole numbers. */
  private readonly scale: number;
  private readonly pairUses = new Map<PlaceFields, boolean>();

  constructor(
    private readonly table: MatchedTable,
    places: PlaceFields[],
  ) {
    const step = Math.ceil(table.rows.length / 500);
    const rows = table.rows.filter((_, i) => i % step === 0);
    this.scale = findScale(
      table,
      rows.flatMap((row) => places.flatMap((place) => this.numbersIn(row, place))),
      places.flatMap(({ lat, pair }) => [table.heading(lat), table.heading(pair)]),
    );
    this.order = findOrder(
      table,
      places.filter((place) => this.usesPair(place)),
      this.scale,
    );
    if (places.some(({ lat }) => isXOrY(table.heading(lat)))) {
      table.warn("X was taken to be the longitude, and Y the latitude.", "columns");
    }
    const sample = rows.flatMap((row) => places.flatMap((place) => this.readIfValid(row, place)));
    this.centre = middleOf(sample);
    const isRounded = ({ lat, lon }: GeoPoint) =>
      [lat, lon].every((value) => Number(value.toFixed(2)) === value);
    if (sample.length >= 20 && sample.every(isRounded)) {
      table.warn(
        "The coordinates have two decimals at most, so places may be 500 m out. A spreadsheet saves CSV with only the decimals that it shows.",
      );
    }
    if (this.centre && this.centre.lat >= 72 && this.centre.lat <= 90) {
      table.warn(
        "The places are in the high Arctic. Are the latitude and longitude columns the right way round?",
        "columns",
      );
    }
  }

  /** Whether the file has columns for the place. A "Location" column of addresses is not one. */
  has(place: PlaceFields): boolean {
    return this.hasColumns(place) || this.usesPair(place);
  }

  /** Undefined if the row leaves the place empty. */
  read(row: TableRow, place: PlaceFields): GeoPoint | undefined {
    const point = this.written(row, place);
    if (!point) return undefined;
    const { lat, lon } = point;
    const fault = (cause: string, columnWarning?: string) =>
      new RowError(`the ${place.label} (${lat}, ${lon}) ${cause}`, columnWarning);
    if (isAtZero(point)) throw fault("is at 0, 0, which stands for a missing place");
    const isPossible = (at: GeoPoint) => at.lat > -60 && at.lat <= 90 && Math.abs(at.lon) <= 180;
    const reference = this.table.options.near ?? this.centre ?? point;
    const isNear = (at: GeoPoint) => metersBetween(at, reference) < TOWN_METERS;
    if (isPossible(swapped(point)) && (!isPossible(point) || (!isNear(point) && isNear(swapped(point))))) {
      throw fault(
        "has its latitude and longitude swapped",
        `The ${place.label}'s latitude and longitude seem to be in each other's columns.`,
      );
    }
    if (!isPossible(point)) throw fault("is out of range for a latitude and longitude in degrees");
    return point;
  }

  require(row: TableRow, place: PlaceFields): GeoPoint {
    const point = this.read(row, place);
    if (point) return point;
    throw this.table.fault(row, this.hasColumns(place) ? place.lat : place.pair, "is not a place");
  }

  /**
   * What a file must have for a place that an address may stand in for, in the form of `MatchedTable.require`.
   * Refuses a file that has only the address, unless addresses are allowed.
   */
  requirement(place: PlaceFields, owner: string): Record<string, boolean> {
    const { table } = this;
    const hasAddress = place.address !== undefined && table.has(place.address);
    if (hasAddress && !this.has(place) && !table.options.allowAddresses) {
      throw new ImportError(
        `The file has addresses in ${quote(table.heading(place.address!))}, and no column for ${owner} coordinates. ${NO_MAP}.`,
        "allowAddresses",
      );
    }
    const need = `${owner} coordinates (${place.lat}, ${place.lon}) or address (${place.address})`;
    return { [need]: this.has(place) || hasAddress };
  }

  /** Whether the row gives the place by its address and with no coordinates. */
  isAddressed(row: TableRow, place: PlaceFields): boolean {
    if (place.address === undefined || !this.table.has(place.address)) return false;
    return !this.isWritten(row, place) && this.table.value(row, place.address) !== undefined;
  }

  /** Undefined if addresses are allowed, and the row has one and no coordinates. */
  requireUnlessAddressed(row: TableRow, place: PlaceFields): GeoPoint | undefined {
    const { table } = this;
    if (this.isAddressed(row, place)) {
      if (table.options.allowAddresses) return undefined;
      table.warn(`Some rows have an address and no coordinates. ${NO_MAP}.`, "allowAddresses");
    } else if (table.options.allowAddresses && table.has(place.address!) && !this.isWritten(row, place)) {
      throw new RowError(`the ${place.label} has neither coordinates nor an address`);
    }
    return this.require(row, place);
  }

  /** Warns of a place far from the others. A caller that gives `near` has a boundary of its own to check. */
  warnIfFar(row: number, point: GeoPoint): void {
    if (!this.centre || this.table.options.near) return;
    const meters = metersBetween(point, this.centre);
    if (meters < 2 * TOWN_METERS) return;
    const rough = Number(meters.toPrecision(meters < 1e6 ? 1 : 2));
    this.table.warnRow({ number: row }, `about ${formatKm(rough)} from the rest, so check the coordinates`);
  }

  private hasColumns(place: PlaceFields): boolean {
    return this.table.has(place.lat) && this.table.has(place.lon);
  }

  private usesPair(place: PlaceFields): boolean {
    if (!this.pairUses.has(place))
      this.pairUses.set(place, !this.hasColumns(place) && this.table.values(place.pair).some(parsePair));
    return this.pairUses.get(place)!;
  }

  private isWritten(row: TableRow, place: PlaceFields): boolean {
    const written = this.has(place) ? this.written(row, place) : undefined;
    return written !== undefined && !isAtZero(written);
  }

  /** The row's two numbers for the place, if it has them, before anything is known of their unit or order. */
  private numbersIn(row: TableRow, place: PlaceFields): WrittenPair[] {
    const textOf = (field: string) => this.table.text(row, field) ?? "";
    const [first, second] = this.hasColumns(place)
      ? [parseDegrees(textOf(place.lat)), parseDegrees(textOf(place.lon))]
      : (parsePair(textOf(place.pair)) ?? []);
    return first && second && (first.value !== 0 || second.value !== 0) ? [[first.value, second.value]] : [];
  }

  private inDegrees(point: GeoPoint): GeoPoint {
    const { lat, lon } = point;
    return isScaled([lat, lon]) ? { lat: lat / this.scale, lon: lon / this.scale } : point;
  }

  private readIfValid(row: TableRow, place: PlaceFields): GeoPoint[] {
    try {
      const point = this.written(row, place);
      return point && (point.lat !== 0 || point.lon !== 0) ? [point] : [];
    } catch (error) {
      if (error instanceof RowError) return [];
      throw error;
    }
  }

  private written(row: TableRow, place: PlaceFields): GeoPoint | undefined {
    if (this.hasColumns(place)) {
      const [lat, lon] = [this.table.value(row, place.lat), this.table.value(row, place.lon)];
      if (lat === undefined && lon === undefined) return undefined;
      return this.inDegrees({
        lat: this.degrees(row, place, "lat", lat),
        lon: this.degrees(row, place, "lon", lon),
      });
    }
    const text = this.table.value(row, place.pair);
    if (text === undefined) return undefined;
    const pair = parsePair(text);
    if (!pair) throw this.table.fault(row, place.pair, "is not a pair of coordinates");
    const point = this.inDegrees({ lat: pair[0].value, lon: pair[1].value });
    return (pair[0].axis ?? this.order.slice(0, 3)) === "lat" ? point : swapped(point);
  }

  private degrees(row: TableRow, place: PlaceFields, axis: Axis, text = ""): number {
    const degrees = parseDegrees(text);
    if (degrees && (degrees.axis ?? axis) === axis) return degrees.value;
    throw this.table.fault(row, place[axis], `is not a ${axis === "lat" ? "latitude" : "longitude"}`);
  }
}

/** Which coordinate comes first in pairs that do not say. */
function findOrder(table: MatchedTable, places: PlaceFields[], scale: number): CoordinateOrder {
  const { coordinateOrder, near } = table.options;
  if (coordinateOrder) return coordinateOrder;
  const texts = places.flatMap(({ pair }) => table.values(pair).slice(0, 500));
  const pairs = texts
    .map(parsePair)
    .flatMap((pair) => (pair && !pair[0].axis && pair[0].value !== 0 ? [pair] : []));
  const [lat, lon] = [0, 1].map((half) => median(pairs.map((pair) => pair[half]!.value / scale)));
  if (lat === undefined || lon === undefined) return "lat-lon";

  if (Math.abs(lat) > 90 || Math.abs(lon) > 90) return Math.abs(lat) > 90 ? "lon-lat" : "lat-lon";
  if (near)
    return metersBetween({ lat, lon }, near) <= metersBetween(swapped({ lat, lon }), near)
      ? "lat-lon"
      : "lon-lat";
  const named = places
    .flatMap(({ pair }) => table.conceptsOf(pair))
    .find((concept) => concept === "lat" || concept === "lon");
  if (named) return named === "lat" ? "lat-lon" : "lon-lat";
  const example = quote(texts.find(parsePair)!);
  if (isInhabited(lat) === isInhabited(lon)) {
    throw new ImportError(
      `${example} can be read two ways: latitude first, or longitude first.`,
      "coordinateOrder",
    );
  }
  const first = isInhabited(lat) ? "latitude" : "longitude";
  table.warn(
    `${example} was read with the ${first} first, since the other way is near a pole.`,
    "coordinateOrder",
  );
  return isInhabited(lat) ? "lat-lon" : "lon-lat";
}
