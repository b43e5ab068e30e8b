const CLOCK = String.raw`\d{1,2}(?:[:.h]\d\d)?(?: ?[ap]\.? ?m\.?)?`;
const RANGE = new RegExp(String.raw`^(|.*[\d,] )(${CLOCK}) ?(?:[-–—~～]|to|a|bis) ?(${CLOCK})$`, "i");

/** The two ends of "11:00-15:00" or "2026-05-23 1:30 to 2:00 PM". `date` is whatever precedes them. */
export function splitRange(cell: string): { date: string; from: string; to: string } | undefined {
  const [, date = "", from, to] = (cell.length <= 60 && RANGE.exec(cell)) || [];
  if (!from || !to) return undefined;
  const withMinutes = (clock: string) => clock.replace(/^\d+$/, "$&:00");
  // In "1-5 pm" both are in the afternoon, and in "9-5 pm" only the end.
  const sharesHalf = /p/i.test(to) && !/m/i.test(from) && parseInt(from) % 12 <= parseInt(to) % 12;
  return { date, from: withMinutes(from) + (sharesHalf ? " pm" : ""), to: withMinutes(to) };
}
