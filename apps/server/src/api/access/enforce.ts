import {
  defaultFieldResolver,
  getNamedType,
  isInputObjectType,
  type GraphQLArgument,
  type GraphQLField,
  type GraphQLFieldResolver,
  type GraphQLInputField,
  type GraphQLSchema,
} from "graphql";
import type { Context } from "../../services/context.js";
import { fieldsOf } from "../graphql/fields.js";
import { anyone, isAllowed, accessError, type Owners, type Rule, type Rules } from "./rule.js";

type Resolver = GraphQLFieldResolver<unknown, Context>;

/** Finds each field's rule, as "Type.field". Throws if a field has none, or a rule is for no field. */
export function rulesByField(schema: GraphQLSchema, tables: readonly Rules[]): Map<string, Rule> {
  const faults: string[] = [];
  const written = new Map<string, Rule>();
  for (const [type, rules] of tables.flatMap((table) => Object.entries(table))) {
    for (const [field, rule] of Object.entries(rules)) {
      if (written.has(`${type}.${field}`)) faults.push(`${type}.${field} has two rules`);
      written.set(`${type}.${field}`, rule);
    }
  }

  const found = new Map<string, Rule>();
  const unused = new Set(written.keys());
  for (const { type, field, name, isRoot } of fieldsOf(schema)) {
    const rule = written.get(name) ?? (isRoot ? undefined : written.get(`${type.name}.*`));
    const path = rule?.ownerOf?.argument;
    if (!rule) faults.push(`${name} has no rule`);
    else if (path && !hasArgument(field, path)) faults.push(`${name} has no argument ${path} for its rule`);
    else found.set(name, rule);
    unused.delete(name);
    if (!isRoot) unused.delete(`${type.name}.*`);
  }
  faults.push(...[...unused].map((name) => `${name} has a rule but is not in the schema`));
  if (faults.length > 0) throw new Error(`The access rules are incomplete:\n${faults.join("\n")}`);
  return found;
}

/** Puts each field's rule before its resolver. A subscription meets its rule at the start and at every event. */
export function enforceRules(schema: GraphQLSchema, tables: readonly Rules[]): void {
  const rules = rulesByField(schema, tables);
  for (const { field, name } of fieldsOf(schema)) {
    const rule = rules.get(name);
    if (!rule || rule === anyone) continue;
    field.resolve = guard(rule, field.resolve ?? defaultFieldResolver);
    if (field.subscribe) field.subscribe = guard(rule, field.subscribe);
  }
}

/** Stays synchronous where it can: a board resolves tens of thousands of fields. */
function guard({ roles, ownerOf, quiet }: Rule, resolve: Resolver): Resolver {
  // It rejects and does not throw, for the reason given in `countObjects`.
  const refuse = ({ actor }: Context, argument?: string) =>
    quiet ? null : Promise.reject(accessError(actor, argument));
  return (source, args, context, info) => {
    const { actor } = context;
    if (!isAllowed(actor, roles)) return refuse(context);
    if (!ownerOf || actor.role === "ADMIN") return resolve(source, args, context, info);

    const decide = (owners: Owners) =>
      isAllowed(actor, roles, owners)
        ? resolve(source, args, context, info)
        : refuse(context, ownerOf.argument);
    const owners: Owners | Promise<Owners> = ownerOf(source as never, args as never, context);
    return owners instanceof Promise ? owners.then(decide) : decide(owners);
  };
}

function hasArgument(field: GraphQLField<unknown, Context>, path: string): boolean {
  let inputs: readonly (GraphQLArgument | GraphQLInputField)[] = field.args;
  return path.split(".").every((key) => {
    const input = inputs.find(({ name }) => name === key);
    const type = input && getNamedType(input.type);
    inputs = isInputObjectType(type) ? Object.values(type.getFields()) : [];
    return input !== undefined;
  });
}
