import MiniSearch from "minisearch";
import { startsWithDigit } from "./tokens.js";
import { isGeneric, shortenedForms, shortestForm } from "./vocabulary.js";

const MAX_CANDIDATES = 60;

/** Two swapped letters are two edits to the index, which is too many for a short word. So its sorted letters are a term. */
const anagram = (word: string) =>
  word.length === 3 || word.length === 4 ? [`~${[...word].sort().join("")}`] : [];
const bare = (word: string) => (/^\d+\p{L}*$/u.test(word) ? word.replace(/\D+$/, "") : word);
const pairs = (words: readonly string[]) =>
  words
    .slice(1)
    .flatMap((word, index) => [words[index] + word, shortestForm(words[index]!) + shortestForm(word)]);

/** Finds the few names, of all that there are, that are worth comparing closely with a query. */
export class NameIndex<Item extends { names: string[][] }> {
  private readonly index = new MiniSearch<{ id: number; terms: string }>({
    fields: ["terms"],
    tokenize: (text) => text.split(" "),
    processTerm: (term) => term,
  });

  constructor(private readonly items: readonly Item[]) {
    const termsOf = (words: string[]) => [
      ...words.map(bare),
      ...words.flatMap(anagram),
      ...words.flatMap(shortenedForms),
      ...pairs(words),
    ];
    this.index.addAll(
      items.map(({ names }, id) => ({ id, terms: [...new Set(names.flatMap(termsOf))].join(" ") })),
    );
  }

  candidates(words: readonly string[]): Item[] {
    const distinctive = words.filter((word) => !isGeneric(word));
    const isWord = (term: string) => term.length >= 3 && !startsWithDigit(term) && !term.startsWith("~");
    const joined = new Set(pairs(words));
    const results = this.index.search(
      [...distinctive.map(bare), ...distinctive.flatMap(anagram), ...joined].join(" "),
      {
        prefix: (term) => isWord(term) && !joined.has(term),
        fuzzy: (term) => isWord(term) && !joined.has(term) && (term.length > 4 ? 2 : 1),
      },
    );
    return results.slice(0, MAX_CANDIDATES).map(({ id }) => this.items[id as number]!);
  }
}
