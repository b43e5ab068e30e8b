function parse(tag: string): Intl.Locale | undefined {
  try {
    return new Intl.Locale(tag).maximize();
  } catch {
    return undefined;
  }
}

function isSameLanguage(one: string, other: string): boolean {
  const [a, b] = [parse(one), parse(other)];
  return a !== undefined && a.language === b?.language && a.script === b.script;
}

/** The country of the first of a browser's languages that can be read. */
export const regionOf = (browser: readonly string[]) => browser.map(parse).find(Boolean)?.region;

/**
 * The catalogue to use, and the locale of numbers and dates. `chosen` goes before the browser's languages. The
 * locale keeps the browser's region, so that es-MX and es-ES share their words and not their decimal sign.
 */
export function chooseLocale(languages: readonly string[], browser: readonly string[], chosen = "") {
  const catalogueOf = (tag: string) =>
    languages.find((name) => name === tag) ?? languages.find((name) => isSameLanguage(name, tag));
  const language = [chosen, ...browser].map(catalogueOf).find(Boolean) ?? "en";
  const region = regionOf(browser);
  const locale =
    browser.find((tag) => isSameLanguage(tag, language)) ?? new Intl.Locale(language, { region }).toString();
  return { language, locale };
}
