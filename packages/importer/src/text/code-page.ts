import { decodeAs } from "./decode-as.js";
import { FREQUENT } from "./frequent-characters.js";

// General detectors need paragraphs of prose, and an order file has a few names among many digits. So each
// candidate decodes just those names, and is scored by how implausible they are in its language. Costs are roughly bits.

interface Candidate {
  encoding: string;
  /** The cost of supposing this language at all. */
  prior: number;
  /** The cost of one character outside ASCII, in lower case. */
  cost: (char: string) => number;
}

const IMPOSSIBLE = 30;

function symbolCost(char: string): number {
  if (/[\p{C}\uFFFD]/u.test(char)) return IMPOSSIBLE;
  return /[\u00a0’‘“”–—€°º«»®™…，。（）：、·]/.test(char) ? 8 : 14;
}

function alphabet(encoding: string, prior: number, letters: string): Candidate {
  // Western text is the commonest by far, and decodes to real letters in the other Latin pages too.
  const usual = encoding === "windows-1252" ? 4 : 4.5;
  const letterCost = (char: string) => (letters.includes(char) ? usual : 8);
  return {
    encoding,
    prior,
    cost: (char) => (/[\p{L}\p{M}]/u.test(char) ? letterCost(char) : symbolCost(char)),
  };
}

/** Each of these pages keeps its everyday characters in one block, from lead byte `first` to `last`. */
function doubleByte(
  encoding: string,
  prior: number,
  [first, last]: [number, number],
  frequent: RegExp,
): Candidate {
  let everyday: Set<string> | undefined;
  const block = () => {
    const lowestTrail = encoding === "big5" || encoding === "shift_jis" ? 0x40 : 0xa1;
    const bytes: number[] = [];
    for (let lead = first; lead <= last; lead++) {
      for (let trail = lowestTrail; trail < 0xff; trail++) bytes.push(lead, trail, 0x20);
    }
    return new Set(decodeAs(Uint8Array.from(bytes), encoding).match(/[\p{sc=Han}\p{sc=Hangul}]/gu));
  };
  const cost = (char: string) => {
    // Half-width kana, which tills print, take one byte where the others take two.
    if (encoding === "shift_jis" && /[ｦ-ﾟ]/.test(char)) return 6.5;
    if (frequent.test(char)) return 7.5;
    if ((everyday ??= block()).has(char)) return encoding === "euc-kr" ? hangulCost(char) : 11.5;
    return /\p{L}/u.test(char) ? 18 : symbolCost(char) + 2;
  };
  return { encoding, prior, cost };
}

/** Most of Korean is a plain consonant, a common vowel, and one of six endings or none. Chinese read as Korean is not. */
function hangulCost(syllable: string): number {
  const isPlain =
    /^[^\u1101\u1104\u1108\u110a\u110d][^\u1164\u1168\u116b\u1170\u1174][\u11a8\u11ab\u11af\u11b7\u11b8\u11bc]?$/;
  return isPlain.test(syllable.normalize("NFD")) ? 10 : 13.5;
}

const CANDIDATES: Candidate[] = [
  alphabet("windows-1252", 0, "àáâãäåæçèéêëìíîïñòóôõöøùúûüßœ"),
  alphabet("windows-1250", 2, "ąćęłńóśźż"),
  alphabet("windows-1250", 2, "áäčćďđéěíľňóôřšťúůýž"),
  alphabet("windows-1250", 2, "áéíóöőúüű"),
  alphabet("windows-1250", 2, "ăâîşţ"),
  alphabet("windows-1254", 2, "çğıi̇öşüâ"),
  alphabet("macintosh", 4, "àáâãäåçèéêíñóôõöøúüß"),
  alphabet("cp850", 5, "àáâãäåçèéêíñóôõöøúüß"),
  alphabet("windows-1251", 2, "оеаинтсрвлкмдпуяызбгчйьші"),
  alphabet("windows-1253", 5, "αοιετσνηυρπκμλςάέίόήύωγδ"),
  alphabet("windows-1255", 6, "יוהלארמתבשנםעדקפחס"),
  alphabet("windows-1256", 5, "اليمونربتةعدسفكهحقش"),
  alphabet("windows-874", 6, "านรอกเงมยลวดทสตะปบคหแข่้ัีิ"),
  {
    encoding: "utf-8",
    prior: 4,
    cost: (char) => (/\p{L}/u.test(char) ? (/[à-ž]/.test(char) ? 6 : 12) : symbolCost(char)),
  },
  doubleByte("gb18030", 0, [0xb0, 0xd7], FREQUENT.simplifiedChinese),
  doubleByte("big5", 3, [0xa4, 0xc6], FREQUENT.traditionalChinese),
  doubleByte("shift_jis", 2, [0x88, 0x98], FREQUENT.japanese),
  doubleByte("euc-jp", 6, [0xb0, 0xcf], FREQUENT.japanese),
  doubleByte("euc-kr", 4, [0xb0, 0xc8], FREQUENT.korean),
];

/** Where a code page is the usual one. A few names are often too little to tell these apart. */
const USUAL_TIME_ZONES: Record<string, RegExp> = {
  gb18030: /Shanghai|Urumqi/i,
  big5: /Taipei|Hong_Kong|Macau/i,
  shift_jis: /Tokyo/i,
  "euc-kr": /Seoul/i,
};
const TIME_ZONE_BONUS = 12;
const AMBIGUOUS_MARGIN = 4;

/** The likeliest encoding of bytes that are not UTF-8 and have no byte-order mark, and any close second. */
export function guessCodePage(bytes: Uint8Array, timezone = ""): [likeliest: string, alternative?: string] {
  const sample = foreignWords(bytes);
  const readings = CANDIDATES.map((candidate) => {
    const { encoding, prior } = candidate;
    const text = decodeAs(sample, encoding);
    const advantage = USUAL_TIME_ZONES[encoding]?.test(timezone) ? TIME_ZONE_BONUS : 0;
    return { encoding, text, cost: prior - advantage + implausibility(text, candidate) };
  }).sort((a, b) => a.cost - b.cost);
  const best = readings[0]!;
  const alternative = readings.find(
    ({ text, cost }) => text !== best.text && cost < best.cost + AMBIGUOUS_MARGIN,
  );
  // The Latin pages always score close to Western text, and are seldom the right choice then.
  return [best.encoding, best.encoding === "windows-1252" ? undefined : alternative?.encoding];
}

/** The first distinct words that have a byte outside ASCII. No trail byte is a space, a comma or a line end. */
function foreignWords(bytes: Uint8Array): Uint8Array {
  const text = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString("latin1");
  const words = new Set<string>();
  for (const [word] of text.matchAll(/[0-9@-~\x80-\xff]+/g)) {
    if (/[\x80-\xff]/.test(word) && words.add(word.slice(0, 64)).size >= 200) break;
  }
  return Buffer.from([...words].join(" "), "latin1");
}

function implausibility(text: string, { cost }: Candidate): number {
  const count = (pattern: RegExp) => text.match(pattern)?.length ?? 0;
  const foreign = [...text].filter((char) => char > "\x7f");
  return (
    foreign.reduce((sum, char) => sum + cost(char.toLowerCase()), 0) +
    4 * count(/[a-z]/gi) +
    10 * count(/[@[\\\]^`{|}~]/g) +
    // A capital inside a word, accents in a run, and two scripts in one word.
    8 * count(/\p{Ll}\p{Lu}|\p{Lu}{2}\p{Ll}/gu) +
    3 * count(/[À-ž](?=[À-ž])/g) +
    7 * count(/[A-Za-z](?=[^\P{L}\p{sc=Latin}])|[^\P{L}\p{sc=Latin}](?=[A-Za-z])/gu)
  );
}
