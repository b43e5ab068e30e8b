import { isEastAsian } from "../text/east-asian.js";
import { scriptOf } from "../text/terms.js";

const LONGEST_WORD = 32;

/** Each word that is one dropped, added, replaced or swapped letter away. `letters` are all that the map uses. */
export function correctionsOf(word: string, letters: string): string[] {
  if (word.length < 2 || word.length > LONGEST_WORD || isEastAsian(word) || /^\d+$/.test(word)) return [];
  const script = scriptOf(word[word.length >> 1]!);
  const alphabet = [...letters].filter((letter) => scriptOf(letter) === script);
  const corrections = [];
  for (let at = 0; at <= word.length; at++) {
    const [start, end] = [word.slice(0, at), word.slice(at + 1)];
    corrections.push(start + end, start + end.slice(0, 1) + word.slice(at, at + 1) + end.slice(1));
    for (const letter of alphabet) corrections.push(start + letter + end, start + letter + word.slice(at));
  }
  return corrections;
}
