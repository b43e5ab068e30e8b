import { readFileSync } from "node:fs";
import { isEnumType, isIntrospectionType, validateSchema } from "graphql";
import { expect, test } from "vitest";
import { buildSchema } from "../api.js";
import { printSdl } from "./schema.js";

const schema = buildSchema();

test("the schema is valid", () => {
  expect(validateSchema(schema)).toEqual([]);
});

test("schema.graphql is up to date (run `npm run schema`)", () => {
  const committed = readFileSync(new URL("../../../schema.graphql", import.meta.url), "utf8");
  expect(committed.replaceAll("\r\n", "\n")).toBe(printSdl(schema));
});

test("every type, field, argument and enum value has a description", () => {
  const parts = Object.values(schema.getTypeMap())
    .filter((type) => !isIntrospectionType(type))
    .flatMap((type) => {
      const members = isEnumType(type) ? type.getValues() : Object.values(type.getFields?.() ?? {});
      return [
        [type.name, type],
        ...members.flatMap((member) => [
          [`${type.name}.${member.name}`, member],
          ...(member.args ?? []).map((argument) => [
            `${type.name}.${member.name}(${argument.name})`,
            argument,
          ]),
        ]),
      ];
    });
  expect(parts.length).toBeGreaterThan(100);
  expect(parts.filter(([, part]) => !part.description?.trim()).map(([name]) => name)).toEqual([]);
});
