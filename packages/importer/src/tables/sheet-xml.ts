// What the xlsx library silently ignores is put into a sheet's XML as text, or read from it here.

/** A merged cell's rows, with both ends included, and its first column. All count from 0. */
export interface MergedCell {
  top: number;
  left: number;
  bottom: number;
}

/** The tags of one name, whatever their namespace. */
export function tagsIn(xml: string, name: string): string[] {
  return xml.match(new RegExp(`<(?:\\w+:)?${name}\\s[^<>]*>`, "g")) ?? [];
}

export function attribute(tag: string, name: string): string | undefined {
  return new RegExp(`\\s(?:\\w+:)?${name}="([^"]*)"`).exec(tag)?.[1];
}

/** For each cell style, by number, the width to which it pads with zeros, as "0000" shows 41 as 0041. */
export function paddingStyles(styles: string): Map<string, number> {
  const widths = new Map<string | undefined, number>();
  for (const tag of tagsIn(styles, "numFmt")) {
    const code = attribute(tag, "formatCode") ?? "";
    if (/^00+$/.test(code)) widths.set(attribute(tag, "numFmtId"), code.length);
  }
  const cellStyles = tagsIn(/cellXfs\b.*cellXfs>/s.exec(styles)?.[0] ?? "", "xf");
  return new Map(
    cellStyles.flatMap((tag, i) => {
      const width = widths.get(attribute(tag, "numFmtId"));
      return width ? [[String(i), width]] : [];
    }),
  );
}

const ERROR_CELL = /(<(?:\w+:)?c [^<>]*?\bt=)"e"/g;
const UNCALCULATED_CELL = /<c (r="\w+")([^<>]*)><f\b[^<>]*(?:\/>|>[^<]*<\/f>)(<v ?\/>|<v><\/v>)?<\/c>/g;
const STYLED_WHOLE_NUMBER = /<c (r="\w+") s="(\d+)"(?: t="n")?><v>(\d+)(?:\.0)?<\/v>/g;

/** Turns errors such as #DIV/0!, formulas with no stored result, and padded numbers into text. */
export function spellOutCells(sheet: string, padding: ReadonlyMap<string, number>): string {
  const spelled = sheet
    .replace(ERROR_CELL, '$1"str"')
    .replace(UNCALCULATED_CELL, (cell, place: string, attributes: string, emptyResult?: string) =>
      emptyResult && attributes.includes('t="str"')
        ? cell
        : `<c ${place} t="str"><v>#UNCALCULATED FORMULA</v></c>`,
    );
  if (padding.size === 0) return spelled;
  return spelled.replace(STYLED_WHOLE_NUMBER, (cell, place: string, style: string, digits: string) =>
    padding.has(style) ? `<c ${place} t="str"><v>${digits.padStart(padding.get(style)!, "0")}</v>` : cell,
  );
}

export function mergedCells(sheet: string): MergedCell[] {
  const column = (letters: string) =>
    [...letters].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0) - 1;
  return tagsIn(sheet, "mergeCell").flatMap((tag) => {
    const [, left, top, bottom] = /"([A-Z]+)(\d+):[A-Z]+(\d+)"/.exec(tag) ?? [];
    if (!left) return [];
    return { top: Number(top) - 1, left: column(left), bottom: Number(bottom) - 1 };
  });
}
