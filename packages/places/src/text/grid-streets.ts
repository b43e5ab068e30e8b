// In Colombia streets are numbered, and "Calle 10 # 22-60" is on Calle 10, 60 m from Carrera 22.

const CALLE = "calle|cll|cl|diagonal|diag|dg";
const CARRERA = "carrera|cra|crr|kra|kr|cr|transversal|trans|tv";
const NUMBERED_STREET = new RegExp(
  String.raw`\b(${CALLE}|${CARRERA})\.? *(\d+)(?: ?(?!n\b\W*\d|[xy] +[\dackdt])([a-z])(?=\b|bis))?(?: ?(bis)(?: ?([a-h])\b)?)?`,
  "gi",
);
const quadrantLast = (types: string, quadrant: string) =>
  new RegExp(
    String.raw`\b((?:${types}) \d+[a-z]?(?: bis(?: [a-h]\b)?)?)( *(?:#|n[or]*\b\.?)? *\d+[a-z ]*-? *\d+) +(${quadrant})\b`,
    "gi",
  );
const [CALLE_SUR, CARRERA_ESTE] = [quadrantLast(CALLE, "sur|norte"), quadrantLast(CARRERA, "este|oeste")];

/** Writes a numbered street as "Calle 10a bis Sur". A "Sur" after the plate is a calle's, and an "Este" a carrera's. */
export function rewriteGridStreets(text: string): string {
  return text
    .replace(/\b(?:ac|av(?:enida|da)?\.? +(?:calle|cll?))\.? *(?=\d)/gi, "Calle ")
    .replace(/(?:^ak|\bav(?:enida|da)?\.? +(?:carrera|cra|kra?|cr))\.? *(?=\d)/gi, "Carrera ")
    .replace(
      NUMBERED_STREET,
      (whole, type: string, number: string, letter = "", bis = "", last = "", at: number) =>
        // "Calle 5th" and the like are left as they are.
        /^[a-mo-z]/i.test(text.slice(at + whole.length))
          ? whole
          : `${type} ${number}${letter} ${bis} ${last}`.trim() + " ",
    )
    .replace(/ {2,}/g, " ")
    .replace(CALLE_SUR, "$1 $3 $2")
    .replace(CARRERA_ESTE, "$1 $3 $2");
}

/** Whether a street's name begins as those do on which "#" comes before a plate, and not before a flat. */
export const takesPlates = (name: string) =>
  /^(calle|carrera|diagonal|transversal|circular|avenida|avda|av|autopista)\b/i.test(name);

export interface GridStreet {
  family: "calle" | "carrera" | "other";
  /** Sorts the streets of a family: 22, 22 bis, 22A, 22A bis, 23. */
  order: number;
  quadrant: string;
}

export const ORDERS_A_NUMBER = 10_000;

/** Reads words such as "22 a bis sur". */
export function gridNumberOf(text: string): Omit<GridStreet, "family"> | undefined {
  const found = /^(\d{1,3}) ?([a-z])? ?(?:(bis) ?([a-h])?)? ?(sur|este|norte|oeste)?$/.exec(text);
  if (!found) return undefined;
  const [, number, letter, bis, last, quadrant = ""] = found;
  const rank = (sign?: string) => (sign ? sign.charCodeAt(0) - 96 : 0);
  return {
    order: Number(number) * ORDERS_A_NUMBER + rank(letter) * 100 + (bis ? 1 + rank(last) : 0),
    quadrant,
  };
}

const FAMILIES: [GridStreet["family"], RegExp][] = [
  ["calle", new RegExp(`^(${CALLE})$`)],
  ["carrera", new RegExp(`^(${CARRERA})$`)],
  ["other", /^(avenida|circular)$/],
];

export function gridStreetOf([type = "", ...others]: readonly string[]): GridStreet | undefined {
  const family = FAMILIES.find(([, pattern]) => pattern.test(type))?.[0];
  const number = family && gridNumberOf(others.join(" "));
  return number && { family, ...number };
}
