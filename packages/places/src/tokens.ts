export interface Token {
  /** In lower case, without accents. */
  text: string;
  /** Tokens between two commas share a segment. */
  segment: number;
}

const PLAIN_LETTERS: Record<string, string> = {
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
const ORDINAL_WORDS =
  "first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth".split(" ");

/** Splits text into words and numbers. "#" is kept as a word, and an ordinal in words becomes one in digits. */
export function tokenize(text: string): Token[] {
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

export const wordsOf = (text: string) => tokenize(text).map((token) => token.text);

export const startsWithDigit = (word: string | undefined) => /^\d/.test(word ?? "");

/** The same for "12 A" and "12a", and for "12-14" and "12/14". */
export function numberKey(words: readonly string[]): string {
  return words.reduce((key, word) => key + (/\d$/.test(key) && startsWithDigit(word) ? "-" : "") + word, "");
}

/** The same for one address in any letter case, with any accents and punctuation. */
export function addressKey(text: string): string {
  return wordsOf(text).join(" ");
}
