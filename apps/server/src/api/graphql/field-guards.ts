import { setImmediate as nextTurn } from "node:timers/promises";
import {
  defaultFieldResolver,
  getNamedType,
  getNullableType,
  isLeafType,
  isListType,
  type GraphQLFieldResolver,
  type GraphQLSchema,
} from "graphql";
import { ApiError } from "../../platform/errors.js";
import type { Context } from "../../services/context.js";
import { fieldsOf } from "./fields.js";

type Resolver = GraphQLFieldResolver<unknown, Context>;

/** Adds the checks that need a field's actual arguments or result. */
export function guardFields(schema: GraphQLSchema): void {
  for (const { field } of fieldsOf(schema)) {
    if (field.args.length > 0) {
      field.resolve = refuseUnstorableText(field.resolve ?? defaultFieldResolver);
      field.subscribe &&= refuseUnstorableText(field.subscribe);
    }
    if (isListType(getNullableType(field.type)) && !isLeafType(getNamedType(field.type))) {
      field.resolve = countObjects(field.resolve ?? defaultFieldResolver);
    }
  }
}

/** Postgres stores neither NUL nor half of a surrogate pair, and one such id would fail a whole shared batch. */
function refuseUnstorableText(resolve: Resolver): Resolver {
  return (source, args, context, info) => {
    const path = pathToUnstorable(args)?.join(".");
    if (path) throw new ApiError("INVALID_INPUT", "The text has a NUL character or broken Unicode.", path);
    return resolve(source, args, context, info);
  };
}

function pathToUnstorable(value: unknown): string[] | undefined {
  if (typeof value === "string") return /[\0\p{Surrogate}]/u.test(value) ? [] : undefined;
  if (typeof value !== "object" || value === null) return undefined;
  for (const [key, inner] of Object.entries(value)) {
    const path = pathToUnstorable(inner);
    if (path) return [key, ...path];
  }
  return undefined;
}

/** Each execution, and so each event of a subscription, has an object of variables of its own. */
const objectsSoFar = new WeakMap<object, number>();

/** The estimate of a query's cost cannot know how long the lists are. This stops one whose lists multiply. */
function countObjects(resolve: Resolver): Resolver {
  return (source, args, context, info) => {
    const count = (list: unknown) => {
      const total = (objectsSoFar.get(info.variableValues) ?? 0) + (Array.isArray(list) ? list.length : 0);
      objectsSoFar.set(info.variableValues, total);
      const { cost } = context.config.limits;
      if (total <= cost) return Array.isArray(list) ? inTurns(list) : list;
      // On a throw, graphql-js drops the promises of a list's earlier items, whose rejections then go unhandled.
      return Promise.reject(
        new ApiError("LIMIT_EXCEEDED", `The answer's lists would hold more than ${cost} objects.`),
      );
    };
    const list = resolve(source, args, context, info);
    return list instanceof Promise ? list.then(count) : count(list);
  };
}

const OBJECTS_A_TURN = 16;

/** Has a long list answered over several turns of the event loop, so that other requests are not kept waiting. */
function inTurns(list: unknown[]): unknown[] {
  if (list.length <= OBJECTS_A_TURN) return list;
  let turn = Promise.resolve();
  return list.map((item, index) => {
    if (index < OBJECTS_A_TURN) return item;
    if (index % OBJECTS_A_TURN === 0) turn = turn.then(() => nextTurn());
    return Promise.all([item, turn]).then(([value]) => value);
  });
}
