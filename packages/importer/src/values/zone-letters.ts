/** The hours from UTC that each abbreviation may mean. People write CST and PST in summer too. */
const HOURS: Record<string, number | number[]> = {
  ...{ z: 0, utc: 0, gmt: 0, wet: 0, west: 1, cet: 1, mez: 1, cest: 2, mesz: 2, eet: 2, eest: 3, msk: 3 },
  ...{ est: -5, edt: -4, cdt: -5, mst: -7, mdt: -6, pdt: -7, cot: -5, brt: -3 },
  ...{ hkt: 8, sgt: 8, wib: 7, jst: 9, kst: 9, aest: 10, aedt: 11, nzst: 12, nzdt: 13 },
  ...{ ast: [-4, 3], bst: [1, 6], cst: [-6, -5, 8], gst: [4, -2], ist: [5.5, 2, 1], pst: [-8, -7, 8] },
  ...{ et: [-5, -4], ct: [-6, -5], mt: [-7, -6], pt: [-8, -7] },
};

/** Finds an abbreviation in folded text. */
export const ZONE_LETTERS = new RegExp(`(?<![a-z])(?:${Object.keys(HOURS).join("|")})(?![a-z])`);

/** In minutes. Empty for anything but a known abbreviation. */
export function offsetsOf(letters = ""): number[] {
  const key = letters.toLowerCase();
  return Object.hasOwn(HOURS, key) ? [HOURS[key]!].flat().map((hours) => 60 * hours) : [];
}
