// Databases hold these keys, so no text's key may ever change. Searching reads text by the rules in text/, which may.

interface KeyWord {
  text: string;
  /** Words between two commas share a segment. */
  segment: number;
}

export const PLAIN_LETTERS: Record<string, string> = {
  ß: "ss",
  ø: "o",
  æ: "ae",
  œ: "oe",
  ł: "l",
  đ: "d",
  ð: "d",
  þ: "th",
  ı: "i",
};
export const ORDINAL_WORDS =
  "first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth".split(" ");

/** Words that come before the number of a flat. */
export const UNIT_WORDS = new Set(
  "# apt apartment flat unit suite ste room rm buzzer buzz as asunto bst lgh whg wohnung top app appt appartement apto apartamento depto dpto piso puerta int interno ap".split(
    " ",
  ),
);

/** Words that come before or after the number of a floor. */
export const FLOOR_WORDS = new Set("floor fl level krs kerros og stock etage piano andar tr".split(" "));

function keyWords(text: string): KeyWord[] {
  const plain = text
    .toLowerCase()
    .replace(/[º°ª]/g, " ")
    .normalize("NFKD")
    .replace(/[\u0300-\u036f'’`]/g, "")
    .replace(/[ßøæœłđðþı]/g, (letter) => PLAIN_LETTERS[letter]!)
    .replace(/(\d(?:st|nd|rd|th))(?=ave|st|r[od]|dr|pl)/g, "$1 ")
    .replace(/(\p{L}{3}|\p{sc=Han})(?=\d)/gu, "$1 ")
    .replace(/(\d)(?=\p{L}{4}|\p{sc=Han})/gu, "$1 ");
  return plain.split(/[,;\n]/).flatMap((part, segment) =>
    (part.match(/[\p{L}\p{M}\p{N}]+|#/gu) ?? []).map((word) => {
      const ordinal = ORDINAL_WORDS.indexOf(word) + 1;
      return { text: ordinal > 0 ? `${ordinal}th` : word, segment };
    }),
  );
}

/** The same for one address in any letter case, with any accents and punctuation. */
export function addressKey(text: string): string {
  return keyWords(text)
    .map((word) => word.text)
    .join(" ");
}

/** The positions of the tokens that give a flat or a floor. */
function unitPositions(tokens: readonly KeyWord[]): Set<number> {
  const positions = new Set<number>();
  tokens.forEach(({ text, segment }, at) => {
    const isValue = (index: number) =>
      tokens[index]?.segment === segment && /\d|^[a-z]$/.test(tokens[index].text);
    if (FLOOR_WORDS.has(text) && isValue(at - 1) && !isValue(at + 1)) positions.add(at - 1).add(at);
    else if (UNIT_WORDS.has(text) && tokens[at + 1]?.text === "#") positions.add(at);
    else if ((UNIT_WORDS.has(text) || FLOOR_WORDS.has(text)) && isValue(at + 1))
      positions.add(at).add(at + 1);
  });
  return positions;
}

/**
 * The same for the addresses of one building: as `addressKey`, without a flat or a floor. What follows "#" is kept,
 * since in some countries that is the house.
 */
export function buildingKey(text: string): string {
  const tokens = keyWords(text);
  const units = unitPositions(tokens);
  return tokens
    .filter((token, at) => !units.has(at) || token.text === "#" || tokens[at - 1]?.text === "#")
    .map((token) => token.text)
    .join(" ");
}
