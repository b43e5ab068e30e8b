import { readdirSync, readFileSync } from "node:fs";
import {
  buildSchema,
  KnownFragmentNamesRule,
  NoUnusedFragmentsRule,
  NoUnusedVariablesRule,
  parse,
  specifiedRules,
  validate,
} from "graphql";
import { expect, test } from "vitest";

const source = new URL("..", import.meta.url);
const read = (path: string) => readFileSync(new URL(path, source), "utf8");

// A fragment and the operations that use it are separate documents, and are checked apart.
const ACROSS_DOCUMENTS = [KnownFragmentNamesRule, NoUnusedFragmentsRule, NoUnusedVariablesRule];
const rules = specifiedRules.filter((rule) => !ACROSS_DOCUMENTS.includes(rule));

const schema = buildSchema(read("../../server/schema.graphql"));
const documents = readdirSync(source, { recursive: true, encoding: "utf8" })
  .filter((file) => /(?<!\.test|\.d)\.tsx?$/.test(file))
  .flatMap((file) =>
    [...read(file).matchAll(/\bgraphql\(\s*`([^`]+)`/g)].map(([, text]) => ({ file, text })),
  );

// The type checker lets an unknown field or argument through, and the screen then fails only when it is opened.
test("every GraphQL document in the console is valid for the server's schema", () => {
  const problems = documents.flatMap(({ file, text }) =>
    validate(schema, parse(text), rules).map(({ message }) => `${file}: ${message}`),
  );

  expect(documents.length).toBeGreaterThan(20);
  expect(problems).toEqual([]);
});

test("every mutation that takes a requestId is sent one, and every device time comes with sentAt", () => {
  const calls = documents
    .flatMap(({ text }) => parse(text).definitions)
    .filter(({ operation }) => operation === "mutation")
    .flatMap(({ selectionSet }) => selectionSet.selections);
  const missing = calls.flatMap(({ name, arguments: given }) => {
    const sends = (argument) =>
      given.some(({ name, value }) => name.value === argument && value.name?.value === argument);
    const { args } = schema.getMutationType().getFields()[name.value];
    return args
      .filter((argument) => argument.name === "requestId" || (argument.name === "sentAt" && sends("at")))
      .flatMap((argument) => (sends(argument.name) ? [] : `${name.value}: ${argument.name}`));
  });

  expect(calls.length).toBeGreaterThan(20);
  expect(missing).toEqual([]);
});
