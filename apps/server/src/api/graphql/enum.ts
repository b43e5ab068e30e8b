import { registerEnumType } from "type-graphql";

/** Puts an enum in the schema. The compiler insists on a description for each value. */
export function describeEnum<Values extends Record<string, string>>(
  values: Values,
  name: string,
  description: string,
  descriptions: Record<keyof Values, string>,
): void {
  const valuesConfig = Object.fromEntries(
    Object.entries(descriptions).map(([value, text]) => [value, { description: text }]),
  );
  registerEnumType<Record<string, string>>(values, { name, description, valuesConfig });
}

/** Makes an enum whose values are its names, and puts it in the schema. */
export function defineEnum<Name extends string>(
  name: string,
  description: string,
  descriptions: Record<Name, string>,
): { [Value in Name]: Value } {
  const values = Object.fromEntries(Object.keys(descriptions).map((value) => [value, value]));
  describeEnum(values, name, description, descriptions);
  return values as { [Value in Name]: Value };
}
