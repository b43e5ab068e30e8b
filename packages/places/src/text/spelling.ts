import { PLAIN_LETTERS } from "../keys.js";

const VARIANT_LETTERS: Record<string, string> = { ...PLAIN_LETTERS, ة: "ه", ى: "ي", ی: "ي", ک: "ك", ς: "σ" };
const VARIANT_LETTER = new RegExp(`[${Object.keys(VARIANT_LETTERS).join("")}]`, "g");
const LATIN_LOOK_ALIKES = "abcehikmoptxy";
const CYRILLIC_LOOK_ALIKES = "авсенікмортху";

export const isCyrillic = (text: string) => /\p{sc=Cyrillic}/u.test(text);

/** Unicode keeps each script's digits together, from 0 to 9. */
function asciiDigit(digit: string): string {
  const code = digit.codePointAt(0)!;
  let zero = code;
  while (/\p{Nd}/u.test(String.fromCodePoint(zero - 1))) zero--;
  return String((code - zero) % 10);
}

/** Without accents, vowel signs and marks of direction, and with the digits 0 to 9. Letter case is kept. */
export function plainText(text: string): string {
  return text
    .replace(/[º°ª]/g, " ")
    .replace(/№/g, "#")
    .replace(/[¼½¾]/g, " $&")
    .normalize("NFKD")
    .replace(/[\u0300-\u036f\u064b-\u065f\u0670]|[\u0640'’`ʼ\p{Cf}]/gu, "")
    .normalize("NFC")
    .replace(/(?![0-9])\p{Nd}/gu, asciiDigit);
}

const swapLetters = (word: string, from: string, to: string) =>
  word.replace(/./g, (letter) => to[from.indexOf(letter)] ?? letter);

/** A word of plain text in lower case, with one form of each letter. */
export function plainWord(word: string): string {
  const plain = word.toLowerCase().replace(VARIANT_LETTER, (letter) => VARIANT_LETTERS[letter]!);
  return /[a-z]/.test(plain) && isCyrillic(plain)
    ? swapLetters(plain, LATIN_LOOK_ALIKES, CYRILLIC_LOOK_ALIKES)
    : plain;
}

export const withLatinLookAlikes = (word: string) =>
  swapLetters(word, CYRILLIC_LOOK_ALIKES, LATIN_LOOK_ALIKES);

/** The words of a list, spelled as tokens are. */
export const wordSet = (list: string) => new Set(plainText(list).trim().split(/\s+/).map(plainWord));
