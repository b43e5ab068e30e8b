import { inspect } from "node:util";
import {
  coerceInputValue,
  defaultFieldResolver,
  getNamedType,
  isObjectType,
  type GraphQLField,
  type GraphQLObjectType,
  type GraphQLSchema,
} from "graphql";
import { ApiError } from "../../../platform/errors.js";
import type { Context } from "../../../services/context.js";
import type { Rule } from "../rule.js";

/** For the fields below the roots that need arguments, by name. */
const NESTED_ARGUMENTS = { timeZone: { name: "UTC" } };

/**
 * Follows every path, of any depth, from the given root fields, through the very resolvers that the server runs.
 * Returns each field that let the caller in, with its values where they are scalars. A field that refuses with null
 * counts only if it gave a value.
 */
export async function crawl(
  schema: GraphQLSchema,
  rules: Map<string, Rule>,
  context: Context,
  roots: [GraphQLField<unknown, Context>, object][],
) {
  const served = new Map<string, unknown[]>();
  const visited = new Set<string>();

  async function resolve(
    type: GraphQLObjectType,
    field: GraphQLField<unknown, Context>,
    source: unknown,
    args = {},
  ) {
    const values = Object.fromEntries(
      field.args.map(({ name, type, defaultValue }) => [
        name,
        name in args ? coerceInputValue(args[name], type) : defaultValue,
      ]),
    );
    const info = { fieldName: field.name, parentType: type, schema, variableValues: {} };
    try {
      const result = await (field.resolve ?? defaultFieldResolver)(source, values, context, info as never);
      return (await Promise.all([result].flat(2))).filter((value) => value != null);
    } catch (error) {
      if (error instanceof ApiError) return undefined;
      throw error;
    }
  }

  async function follow(
    type: GraphQLObjectType,
    field: GraphQLField<unknown, Context>,
    source: unknown,
    args?: object,
  ) {
    const values = await resolve(type, field, source, args);
    const [name, inner] = [`${type.name}.${field.name}`, getNamedType(field.type)];
    if (!values) return;
    if (values.length > 0 || !rules.get(name)?.quiet)
      served.set(name, [...(served.get(name) ?? []), ...(isObjectType(inner) ? [] : values)]);
    if (isObjectType(inner)) await Promise.all(values.map((value) => visit(inner, value)));
  }

  async function visit(type: GraphQLObjectType, source: unknown) {
    const identity = type.name + inspect(source, { depth: 3 });
    if (visited.has(identity)) return;
    visited.add(identity);
    await Promise.all(
      Object.values(type.getFields()).map((field) =>
        follow(type, field, source, NESTED_ARGUMENTS[field.name]),
      ),
    );
  }

  const query = schema.getQueryType()!;
  for (const [field, args] of roots) await follow(query, field, undefined, args);
  return served;
}
