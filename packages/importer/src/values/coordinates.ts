import { parseNumber } from "./number.js";

export type Axis = "lat" | "lon";

export interface Degrees {
  value: number;
  /** Known when the text says, as "4.8 N" does. */
  axis?: Axis;
}

const SEXAGESIMAL =
  /^(-?)(\d+(?:[.,]\d+)?) ?[°o](?: ?(\d+(?:[.,]\d+)?) ?['’′](?: ?(\d+(?:[.,]\d+)?) ?(?:["”]|''|′′))?)?$/;

/** Decimal degrees, or degrees, minutes and seconds, with a sign or a compass letter. */
export function parseDegrees(cell: string): Degrees | undefined {
  const plain = parseNumber(cell);
  if (plain !== undefined) return { value: plain };

  const text = cell.normalize("NFKC").replace("−", "-");
  const [, before = "", body = "", after = ""] = /^([NSEW]?) ?(.*?) ?([NSEW]?)$/is.exec(text) ?? [];
  const letter = (before + after).toUpperCase();
  const [, sign, ...parts] = SEXAGESIMAL.exec(body) ?? [];
  const [degrees = 0, minutes = 0, seconds = 0] = parts.map((part) => parseNumber(part ?? "0"));
  const value =
    sign === undefined ? parseNumber(body) : (degrees + minutes / 60 + seconds / 3600) * (sign ? -1 : 1);
  if (value === undefined || letter.length > 1 || minutes >= 60 || seconds >= 60) return undefined;
  if (letter === "") return { value };
  if (value < 0) return undefined;
  return { value: "SW".includes(letter) ? -value : value, axis: "NS".includes(letter) ? "lat" : "lon" };
}

const NUMBER = String.raw`(-?\d+(?:\.\d+)?)`;

/** Forms that fix which coordinate comes first. */
const LABELLED: [first: Axis, form: RegExp][] = [
  ["lon", new RegExp(String.raw`^(?:srid=4326;)?point ?\( ?${NUMBER} ${NUMBER} ?\)$`, "i")],
  // In a link to a map, this is the pin, and what follows "@" only the middle of the view.
  ["lat", new RegExp(String.raw`^https?:\S*!3d${NUMBER}!4d${NUMBER}`)],
  ["lon", new RegExp(String.raw`"coordinates": ?\[${NUMBER}, ?${NUMBER}\]`)],
  [
    "lat",
    new RegExp(String.raw`(?:^geo:|^https?:\S*?(?:@|[?&](?:q|query|ll)=))${NUMBER}(?:,|%2C)${NUMBER}`, "i"),
  ],
  ["lat", new RegExp(String.raw`^\W*lat[a-z]*["':= ]+${NUMBER}\W+l[on][a-z]+["':= ]+${NUMBER}\W*$`, "i")],
  ["lon", new RegExp(String.raw`^\W*l[on][a-z]+["':= ]+${NUMBER}\W+lat[a-z]*["':= ]+${NUMBER}\W*$`, "i")],
];

/** Two coordinates in one cell, as written. The first one's `axis` is set if the cell says which is which. */
export function parsePair(cell: string): [Degrees, Degrees] | undefined {
  if (cell.length > 1000) return undefined;
  const text = cell.normalize("NFKC").replace(/\s+/g, " ");
  for (const [axis, form] of LABELLED) {
    const [, first, second] = form.exec(text) ?? [];
    if (first && second) return [{ value: Number(first), axis }, { value: Number(second) }];
  }
  const bare = text.replace(/^[([{] ?| ?[)\]}]$/g, "");
  // A lone number with a decimal comma is not a pair.
  if (/^-?\d{1,3},\d+$/.test(bare)) return undefined;
  for (const separator of [/ ?[;|/] ?/, / ?, /, /,/, /(?<=[NSEW]) ?(?=\d)/, / /, /(?<=^[^,]*,[^,]*),/]) {
    const halves = bare.split(separator);
    const [first, second] = halves.length === 2 ? halves.map(parseDegrees) : [];
    if (first && second) return first.axis && first.axis === second.axis ? undefined : [first, second];
  }
  return undefined;
}
