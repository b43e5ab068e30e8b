import {
  isIntrospectionType,
  isObjectType,
  type GraphQLField,
  type GraphQLObjectType,
  type GraphQLSchema,
} from "graphql";
import type { Context } from "../../services/context.js";

export interface SchemaField {
  readonly type: GraphQLObjectType;
  readonly field: GraphQLField<unknown, Context>;
  /** Such as "Order.rider". */
  readonly name: string;
  /** Whether it is a query, a mutation or a subscription. */
  readonly isRoot: boolean;
}

/** Every output field of the schema, apart from introspection's. */
export function fieldsOf(schema: GraphQLSchema): SchemaField[] {
  const roots = [schema.getQueryType(), schema.getMutationType(), schema.getSubscriptionType()];
  return Object.values(schema.getTypeMap())
    .filter((type) => isObjectType(type))
    .filter((type) => !isIntrospectionType(type))
    .flatMap((type) =>
      Object.values(type.getFields()).map((field) => ({
        type,
        field,
        name: `${type.name}.${field.name}`,
        isRoot: roots.includes(type),
      })),
    );
}
