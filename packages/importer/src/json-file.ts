import type * as z from "zod";
import { ImportError, quote } from "./import-error.js";
import { decodeText } from "./text/decode.js";

const FAULTS_SHOWN = 10;

/** Reads JSON in any Unicode encoding. Unknown fields are left out; an `ImportError` gives the path of each bad value. */
export function readJsonFile<Content>(
  bytes: Uint8Array,
  schema: z.ZodType<Content>,
  subject: string,
): Content {
  const { text, encoding, guessed } = decodeText(bytes);
  // JSON is meant to be Unicode. Western text is safe to recognise, but ids in another code page could come out wrong.
  if (guessed && encoding !== "windows-1252" && encoding !== "utf-8") {
    throw new ImportError(`The file is not Unicode: it may be in ${encoding}. Save it as UTF-8.`);
  }
  const parsed = schema.safeParse(parseJson(text), { reportInput: true });
  if (parsed.success) return parsed.data;
  const faults = parsed.error.issues.map((issue) => `${pathOf(issue) || subject} ${faultOf(issue)}`);
  throw badValuesError(subject, faults);
}

function parseJson(text: string): unknown {
  if (text.trim() === "") throw new ImportError("The file is empty.");
  try {
    return JSON.parse(text);
  } catch (error) {
    // Python writes NaN and Infinity bare. As text, they get as far as a message with their path.
    const quoted = text.replace(/"(?:[^"\\]|\\.)*"|(NaN|-?Infinity)/g, (match, bare) =>
      bare ? `"${match}"` : match,
    );
    if (quoted !== text) return parseJson(quoted);
    const cause = (error as SyntaxError).message.replace(/ in JSON at position (\d+).*/, (_, position) => {
      const lines = text.slice(0, Number(position)).split(/\r\n?|\n/);
      return ` at line ${lines.length}, column ${lines.at(-1)!.length + 1}`;
    });
    throw new ImportError(`The file is not valid JSON: ${cause.replace(/\s+/g, " ")}.`);
  }
}

export function badValuesError(subject: string, faults: string[]): ImportError {
  if (faults.length === 1) return new ImportError(`${faults[0]}.`);
  const more = faults.length > FAULTS_SHOWN ? [`and ${faults.length - FAULTS_SHOWN} more`] : [];
  const lines = [`${subject} has ${faults.length} bad values:`, ...faults.slice(0, FAULTS_SHOWN), ...more];
  return new ImportError(lines.join("\n  "));
}

function pathOf({ path }: z.core.$ZodIssue): string {
  const steps = path.map((step) => (typeof step === "number" ? `[${step}]` : `.${String(step)}`));
  return steps.join("").slice(1);
}

const KINDS: Record<string, string> = {
  int: "a whole number",
  boolean: "true or false",
  array: "a list",
  object: "an object",
  record: "an object",
};

function faultOf(issue: z.core.$ZodIssue): string {
  const found = `not ${describe(issue.input)}`;
  switch (issue.code) {
    case "invalid_type":
      if (issue.input === undefined) return "is missing";
      return `must be ${KINDS[issue.expected] ?? `a ${issue.expected}`}, ${found}`;
    case "too_small":
      if (issue.origin === "string") return "must not be empty";
      return `must be ${issue.inclusive ? "at least" : "above"} ${issue.minimum}, ${found}`;
    case "too_big":
      return `must be at most ${issue.maximum}, ${found}`;
    case "invalid_value":
      return `must be one of ${issue.values.join(", ")}, ${found}`;
    default:
      return issue.message;
  }
}

function describe(value: unknown): string {
  if (typeof value === "string") return quote(value);
  if (Array.isArray(value)) return "a list";
  return value !== null && typeof value === "object" ? "an object" : String(value);
}
