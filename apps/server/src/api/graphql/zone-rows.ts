import { defaultFieldResolver, getNamedType, type GraphQLSchema } from "graphql";
import { inZone } from "../../domain/rows.js";
import type { Context } from "../../services/context.js";
import { fieldsOf } from "./fields.js";

const TYPES_IN_ZONE = ["Order", "Rider", "Merchant"];

/**
 * The fields of these types take an `InZone` row. Screens and commands give theirs with the rows that they hold, which
 * costs no query and no promise. Any other is given the zone's current rows here.
 */
export function provideZoneRows(schema: GraphQLSchema): void {
  for (const { field } of fieldsOf(schema)) {
    if (!TYPES_IN_ZONE.includes(getNamedType(field.type).name)) continue;
    const resolve = field.resolve ?? defaultFieldResolver;
    field.resolve = (source, args, context, info) => withRows(resolve(source, args, context, info), context);
  }
}

function withRows(value: unknown, context: Context): unknown {
  if (value instanceof Promise) return value.then((settled) => withRows(settled, context));
  if (Array.isArray(value)) return value.map((row) => withRows(row, context));
  if (typeof value !== "object" || value === null || "rows" in value) return value;
  const { zoneId } = value as { zoneId: string };
  return context.zoneCaches
    .of(zoneId)
    .current()
    .then((rows) => inZone(value, rows));
}
