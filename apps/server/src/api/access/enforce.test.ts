import { buildSchema } from "graphql";
import { expect, test } from "vitest";
import { STAFF } from "../../domain/accounts.js";
import { enforceRules } from "./enforce.js";
import { allow, anyone, zoneArgument } from "./rule.js";

const SDL = "type Query { zone(id: ID!): Zone } type Zone { name: String }";
const Query = { zone: allow(STAFF, zoneArgument("id")) };
const Zone = { "*": anyone };

test.each([
  ["Query.zone has no rule", [{ Zone }]],
  ["Query.zone has no rule", [{ Query: { "*": anyone }, Zone }]],
  ["Zone.name has no rule", [{ Query }]],
  ["Query.zone has two rules", [{ Query, Zone }, { Query }]],
  ["Query.zone has no argument zoneId", [{ Query: { zone: allow(STAFF, zoneArgument()) }, Zone }]],
  ["Zone.nmae has a rule but is not in the schema", [{ Query, Zone: { ...Zone, nmae: allow(STAFF) } }]],
])("the server does not start if %s", (fault, rules) => {
  expect(() => enforceRules(buildSchema(SDL), rules)).toThrow(fault);
});
