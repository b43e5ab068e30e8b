const LETTER = String.raw`[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}ー]`;
const ANY_LETTER = new RegExp(LETTER, "u");
const RUN = new RegExp(`${LETTER}+`, "gu");

/** Whether it has Chinese, Japanese or Korean letters. */
export const isEastAsian = (text: string) => ANY_LETTER.test(text);

/** What follows the number of a block of flats, an entrance, a floor or a room. */
const UNIT_MARKERS = "号楼|号室|单元|栋|幢|座|室|楼|层|階|(?:층|호|동)(?!\\p{sc=Hangul})";
/** What follows a number that is part of a street's name. */
const NAME_MARKERS = "弄|巷|段|条|번길|번안길|길|(?:가|로)(?!\\p{sc=Hangul})|가길|나길";
const UNIT = new RegExp(`^[a-z\\d]+(?:${UNIT_MARKERS})$`, "u");
const MARKED_NUMBER = new RegExp(
  String.raw`(\d|(?<![a-z])[a-z](?=座|栋|幢)) +(${UNIT_MARKERS}|${NAME_MARKERS})`,
  "giu",
);

export const isMarkedUnit = (word: string) => UNIT.test(word);

const SIMPLIFIED: Record<string, string> = {
  號: "号",
  樓: "楼",
  棟: "栋",
  層: "层",
  單: "单",
  區: "区",
  縣: "县",
  鎮: "镇",
  鄉: "乡",
  臺: "台",
};
const NUMERALS = "〇一二三四五六七八九";
const POWERS: Record<string, number> = { 十: 10, 百: 100, 千: 1_000 };

/** Reads both "三百零二" and "三〇二". */
function numeralValue(numeral: string): string {
  let [total, digits] = [0, 0];
  for (const sign of numeral) {
    const power = POWERS[sign];
    if (power) [total, digits] = [total + (digits || 1) * power, 0];
    else digits = digits * 10 + Math.max(0, NUMERALS.indexOf(sign));
  }
  return String(total + digits);
}

/** Sets numbers apart, each with its marker. A house's number loses its marker, and is followed by a comma. */
export function rewriteEastAsian(text: string): string {
  return text
    .replace(/[號樓棟層單區縣鎮鄉臺]/g, (letter) => SIMPLIFIED[letter]!)
    .replace(
      /[零〇一二三四五六七八九十百千]+(?=号|弄|巷|段|栋|幢|单元|室|楼|层|丁目|番)|(?<=[\d号]之)[一二三四五六七八九十]+/g,
      numeralValue,
    )
    .replace(/(?<=\d) *(?:丁目|番地?|の|ー|号?[之附]|号-) *(?=\d)/g, "-")
    .replace(/(?<=\d)号([甲乙丙丁])/g, "$1,")
    .replace(/(?<=\d) *(?:号院|号(?![楼室])|番地|丁目|번지)/g, ",")
    .replace(/,(?= *\d+[弄巷])/g, "")
    .replace(RUN, " $& ")
    .replace(MARKED_NUMBER, "$1$2 ");
}

/** The ending that says what kind of area a name is, by the area's rank. */
const AREA_ENDINGS = {
  region: /(?:省|自治区|県|都|府|도)$/,
  city: /(?:市|특별시|광역시|특별자치시|시)$/,
  quarter: /(?:街道|社区|町|村|동|리)$/,
  district: /(?:(?<![小园校厂东南西北])区|县|镇|乡|구|군|읍|면)$/,
};

export type AreaRank = keyof typeof AREA_ENDINGS;

export function areaRankOf(word: string): AreaRank | undefined {
  return (Object.keys(AREA_ENDINGS) as AreaRank[]).find((rank) => AREA_ENDINGS[rank].test(word));
}

/** People often leave out the "市" of a city. */
export function withoutAreaEnding(word: string): string {
  const rank = areaRankOf(word);
  const stem = rank && rank !== "quarter" ? word.replace(AREA_ENDINGS[rank], "") : word;
  return stem.length >= 2 ? stem : word;
}

const LONGEST_WORD = 16;

/** Each stretch of a run of letters that could be a word. */
export function piecesOf(run: string): string[] {
  const pieces = [];
  for (let from = 0; from < run.length; from++)
    for (let to = from + 2; to <= Math.min(run.length, from + LONGEST_WORD); to++)
      pieces.push(run.slice(from, to));
  return pieces;
}

/**
 * Splits a run of letters so that known words cover the most of it, with the fewest cuts. `weightOf` is 0 for a word that
 * is not known. What is left is cut after the ending of an area.
 */
export function splitRun(run: string, weightOf: (word: string) => number): string[] {
  const best = [{ score: 0, pieces: [] as string[] }];
  for (let to = 1; to <= run.length; to++) {
    for (let from = Math.max(0, to - LONGEST_WORD); from < to; from++) {
      const piece = run.slice(from, to);
      const weight = piece.length > 1 ? weightOf(piece) : 0;
      if (weight === 0 && piece.length > 1) continue;
      const score = best[from]!.score + (weight > 0 ? piece.length * weight - 0.5 : 0);
      if (score > (best[to]?.score ?? -1)) best[to] = { score, pieces: [...best[from]!.pieces, piece] };
    }
  }
  const words: string[] = [];
  let isOpen = false;
  for (const piece of best[run.length]!.pieces) {
    const last = words.at(-1);
    const endsArea = last !== undefined && /^[省市区县]$/.test(piece) && !areaRankOf(last);
    if (piece.length === 1 && (isOpen || endsArea)) words[words.length - 1] += piece;
    else words.push(piece);
    isOpen = piece.length === 1 && !(words.at(-1)!.length > 2 && areaRankOf(words.at(-1)!));
  }
  return words;
}
