// A message's id is its English text, in ICU syntax. The language is fixed while a page is open, so `t` works anywhere.
// Where one English text has two meanings, the id of one ends in "|" and a word that tells them apart.
import { IntlMessageFormat } from "intl-messageformat";
import { createElement, Fragment, type ReactNode } from "react";
import { chooseLocale } from "./locale";
import { createPreference } from "./preference";

const YEAR_SECONDS = 365 * 24 * 3600;

const catalogues = JSON.parse(process.env.CATALOGUES ?? "{}") as Record<string, Record<string, string>>;
const inBrowser = typeof document !== "undefined";
const preference = createPreference("language");

export const LANGUAGES = ["en", ...Object.keys(catalogues)];
/** Empty while the language follows the browser. */
export const chosenLanguage = preference.get();
export const { language, locale } = chooseLocale(
  LANGUAGES,
  inBrowser ? navigator.languages : ["en-IE"],
  chosenLanguage,
);

if (inBrowser) {
  document.documentElement.lang = language;
  // The server words alerts, events and pushes in this language.
  document.cookie = `tiffin-language=${language}; path=/; max-age=${YEAR_SECONDS}; samesite=lax`;
}

export function chooseLanguage(name: string): void {
  preference.set(name);
  location.reload();
}

/** A language's name in that language. */
export function languageName(name: string): string {
  const text = new Intl.DisplayNames(name, { type: "language" }).of(name) ?? name;
  return text.charAt(0).toLocaleUpperCase(name) + text.slice(1);
}

const catalogue = new Map(Object.entries(catalogues[language] ?? {}));
const formats = new Map<string, IntlMessageFormat>();

/** The translation of a text that is not known until run time, if the catalogue has one. */
export const translationOf = (text: string) => catalogue.get(text);

const textOf = (message: string) => catalogue.get(message) ?? message.replace(/\|\w+$/, "");

function formatOf(message: string): IntlMessageFormat {
  const format = formats.get(message) ?? new IntlMessageFormat(textOf(message), locale);
  formats.set(message, format);
  return format;
}

export function t(message: string, values?: Record<string, string | number | null | undefined>): string {
  return values ? (formatOf(message).format(values) as string) : textOf(message);
}

const join = (parts: ReactNode[]) => createElement(Fragment, null, ...parts);
const TAGS = {
  b: (parts: ReactNode[]) => createElement("strong", { className: "num" }, ...parts),
  code: (parts: ReactNode[]) => createElement("code", null, ...parts),
};

/** A message with elements among its values, or with <b> or <code> in it. */
export function rich(
  message: string,
  values?: Record<string, ReactNode | ((parts: ReactNode[]) => ReactNode)>,
): ReactNode {
  return join([formatOf(message).format<ReactNode>({ ...TAGS, ...values })].flat());
}
