// A message's id is its English text, in ICU syntax. Each other language is one file in ../locales.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { IntlMessageFormat } from "intl-messageformat";

export type Translate = (message: string, values?: object) => string;

/** Marks a message for the catalogues, where it is translated later than it is written. */
export const msg = (message: string): string => message;

function translator(language: string, catalogue: Record<string, string>): Translate {
  const formats = new Map<string, IntlMessageFormat>();
  return (message, values) => {
    const text = Object.hasOwn(catalogue, message) ? catalogue[message]! : message;
    if (!values) return text;
    if (!formats.has(text)) formats.set(text, new IntlMessageFormat(text, language));
    return formats.get(text)!.format(values as Record<string, string>) as string;
  };
}

export const english = translator("en", {});

export class Catalogues {
  private readonly translators = new Map([["en", english]]);

  constructor(folder: string) {
    for (const file of readdirSync(folder).filter((name) => name.endsWith(".json"))) {
      const language = file.replace(/\.json$/, "");
      const catalogue = JSON.parse(readFileSync(join(folder, file), "utf8")) as Record<string, string>;
      this.translators.set(language, translator(language, catalogue));
    }
  }

  get languages(): string[] {
    return [...this.translators.keys()];
  }

  /** English for a language that has no catalogue. */
  of(language: string | undefined): Translate {
    return this.translators.get(language ?? "en") ?? english;
  }
}
