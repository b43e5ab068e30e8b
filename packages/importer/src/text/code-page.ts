import { decodeAs } from "./decode-as.js";

// General detectors need paragraphs of prose, and an order file has a few names among many digits. So each
// candidate decodes just those names, and is charged for how odd they look in its language. Costs are roughly bits.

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
    const lowestTrail = encoding === "gb18030" || encoding === "euc-kr" ? 0xa1 : 0x40;
    const bytes: number[] = [];
    for (let lead = first; lead <= last; lead++) {
      for (let trail = lowestTrail; trail < 0xff; trail++) bytes.push(lead, trail, 0x20);
    }
    return new Set(decodeAs(Uint8Array.from(bytes), encoding).match(/[\p{sc=Han}\p{sc=Hangul}]/gu));
  };
  const cost = (char: string) => {
    if (frequent.test(char)) return 7;
    if ((everyday ??= block()).has(char)) return 11;
    return /\p{L}/u.test(char) ? 18 : symbolCost(char) + 2;
  };
  return { encoding, prior, cost };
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
  doubleByte(
    "gb18030",
    0,
    [0xb0, 0xd7],
    /[店馆餐厅饭面粉小吃家老大鸡肉牛羊鱼烧烤火锅茶饺子包汤麻辣香菜街路号市区中山东西南北海新商订单时间经纬度顾客]/,
  ),
  doubleByte(
    "big5",
    3,
    [0xa4, 0xc6],
    /[店館餐廳飯麵小吃家老大雞肉牛魚燒烤火鍋茶餃子包湯香菜街路號市區中山東西南北台新商訂單時間經緯度顧客]/,
  ),
  doubleByte("shift_jis", 2, [0x88, 0x98], /[ぁ-んァ-ヶー店屋亭食堂寿司弁当本東京注文時緯経度]/),
  doubleByte(
    "euc-kr",
    3,
    [0xb0, 0xc8],
    /[이가의은는지기리사김밥치킨피자식당집점국수한분떡볶고동서울주문시간위경도번호상객배달맛나라마스]/,
  ),
];

/** The likeliest encoding of bytes that are not UTF-8 and have no byte-order mark. */
export function guessCodePage(bytes: Uint8Array): string {
  const sample = foreignWords(bytes);
  const costs = CANDIDATES.map(
    (candidate) => candidate.prior + oddness(decodeAs(sample, candidate.encoding), candidate),
  );
  return CANDIDATES[costs.indexOf(Math.min(...costs))]!.encoding;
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

function oddness(text: string, { cost }: Candidate): number {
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
