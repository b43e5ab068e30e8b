import { decodeHTMLStrict } from "entities/decode";
import { z } from "zod";

/** Shops send "", null or nothing for what a customer left empty, and may write "&" as "&amp;". */
export const text = z
  .string()
  .nullish()
  .transform((value) => decodeHTMLStrict(value ?? "").trim() || undefined);
export const decimal = z.coerce
  .number()
  .nullish()
  .transform((value) => value ?? 0);
export const shopId = z.union([z.number(), z.string().max(100)]).transform(String);

const MARKUP = /<\/?(?:a|b|bdi|br|div|em|i|li|p|small|span|strong|ul)(?:\s[^<>]*)?\/?>/gi;

/** A plugin's value, which can be of any type, as one line. Of a list of add-ons it takes the names, and of any other object the texts. */
export function lineOf(value: unknown): string | undefined {
  if (Array.isArray(value)) return joined(value.map(lineOf), ", ");
  if (value === true) return "✓";
  if (value && typeof value === "object")
    return lineOf(
      "name" in value ? value.name : Object.values(value).filter((part) => typeof part === "string"),
    );
  if (typeof value !== "string" && typeof value !== "number") return undefined;
  return text.parse(String(value).replace(MARKUP, " ").replace(/\s+/g, " "));
}

export const line = z.unknown().optional().transform(lineOf);

export function joined(parts: (string | undefined)[], separator: string): string | undefined {
  return parts.filter(Boolean).join(separator) || undefined;
}

export const sum = (amounts: number[]) => amounts.reduce((total, amount) => total + amount, 0);

export interface NamedValue {
  name?: string;
  value?: string;
}

export function fieldsOf(list: NamedValue[]): Map<string, string> {
  return new Map(list.flatMap(({ name, value }) => (name && value ? [[name, value]] : [])));
}

/** An item for the ticket, with each option on a line below it. Shops hide the options whose names begin with "_". */
export function itemText(count: number, name: string | undefined, options: NamedValue[]): string {
  const shown = options.filter((option) => option.value && !option.name?.startsWith("_"));
  return [
    `${count} × ${name}`,
    ...shown.map((option) => `– ${joined([option.name, option.value], ": ")}`),
  ].join("\n");
}
