// Checks that each catalogue has exactly the messages of the source, with the same values.
// `node scripts/messages.mjs fr` first writes fr.json, with an empty text for each message that it lacks.
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parse, TYPE } from "@formatjs/icu-messageformat-parser";
import ts from "typescript";

const root = fileURLToPath(new URL("..", import.meta.url));
const locales = join(root, "packages/messages/locales");
const SOURCES = ["apps/console/src", "apps/server/src", "packages/model/src"];
const CALLS = ["t", "rich", "msg"];
/** The model imports nothing, so its texts cannot be marked with `msg`. */
const TABLES = ["UNASSIGNED_REASONS"];

/** @type {(node: ts.Node) => string[]} */
function messagesIn(node) {
  /** @type {ts.Node[]} */
  const found = [];
  if (ts.isCallExpression(node) && CALLS.includes(node.expression.getText()))
    found.push(...node.arguments.slice(0, 1));
  if (ts.isVariableDeclaration(node) && TABLES.includes(node.name.getText()))
    node.initializer?.forEachChild(
      (entry) => void (ts.isPropertyAssignment(entry) && found.push(entry.initializer)),
    );
  const messages = found.filter(ts.isStringLiteralLike).map(({ text }) => text);
  node.forEachChild((child) => void messages.push(...messagesIn(child)));
  return messages;
}

function sourceMessages() {
  const files = SOURCES.flatMap((folder) =>
    readdirSync(join(root, folder), { recursive: true, encoding: "utf8" })
      .filter((file) => /\.tsx?$/.test(file) && !/\.test\.|generated|testing/.test(file))
      .sort()
      .map((file) => join(root, folder, file)),
  );
  /** @param {string} file */
  const read = (file) => ts.createSourceFile(file, readFileSync(file, "utf8"), ts.ScriptTarget.Latest, true);
  return new Set(files.flatMap((file) => messagesIn(read(file))));
}

/** @type {(elements: import("@formatjs/icu-messageformat-parser").MessageFormatElement[]) => string[]} */
function valuesOf(elements) {
  return elements.flatMap((element) => {
    if (element.type === TYPE.literal || element.type === TYPE.pound) return [];
    const options = "options" in element ? Object.values(element.options).flatMap(({ value }) => value) : [];
    return [element.value, ...valuesOf("children" in element ? element.children : options)];
  });
}

/** @type {(message: string, text: string | undefined) => string | undefined} */
function problemOf(message, text) {
  if (!text) return "is missing";
  try {
    const [wanted, given] = [message, text].map((one) =>
      [...new Set(valuesOf(parse(one)))].sort().join(", "),
    );
    return wanted === given ? undefined : `needs the values (${wanted}), and has (${given})`;
  } catch (error) {
    return `is not valid ICU syntax: ${String(error)}`;
  }
}

/** @type {(file: string) => Record<string, string>} */
const readCatalogue = (file) => (existsSync(file) ? JSON.parse(readFileSync(file, "utf8")) : {});
const messages = sourceMessages();

for (const language of process.argv.slice(2)) {
  const file = join(locales, `${new Intl.Locale(language)}.json`);
  const old = readCatalogue(file);
  const entries = [...messages].map((message) => [message, old[message] ?? ""]);
  writeFileSync(file, `${JSON.stringify(Object.fromEntries(entries), null, 2)}\n`);
}

for (const file of readdirSync(locales)) {
  const catalogue = readCatalogue(join(locales, file));
  for (const message of new Set([...messages, ...Object.keys(catalogue)])) {
    const problem = messages.has(message) ? problemOf(message, catalogue[message]) : "is not used";
    if (!problem) continue;
    console.error(`${file}: ${JSON.stringify(message)} ${problem}`);
    process.exitCode = 1;
  }
}
