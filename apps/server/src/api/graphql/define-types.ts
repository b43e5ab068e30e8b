import { Field, InputType, ObjectType, type ClassType } from "type-graphql";

/** An object type and the input type with the same fields. */
class TypePair {
  constructor(
    readonly output: ClassType,
    readonly input: ClassType,
  ) {}
}

/** A field's type, which is a scalar, an enum, a pair or a list of one of those, and its description. */
type FieldSpec = [type: object, description: string, nullable?: "nullable"];

/** Defines `<name>` and `<name>Input` from one list of fields. In a `patch` input, every field is optional. */
export function defineTypes<Shape>(
  name: string,
  description: string,
  inputKind: "patch" | "whole",
  fields: Record<keyof Shape, FieldSpec>,
): TypePair {
  const pair = new TypePair(class {}, class {});
  for (const side of ["output", "input"] as const) {
    const resolve = (type: object): object =>
      Array.isArray(type) ? type.map(resolve) : type instanceof TypePair ? type[side] : type;
    for (const [key, [type, text, nullable]] of Object.entries<FieldSpec>(fields)) {
      const options = {
        description: text,
        nullable: nullable !== undefined || (side === "input" && inputKind === "patch"),
      };
      Field(() => resolve(type), options)(pair[side].prototype, key);
    }
  }
  ObjectType(name, { description })(pair.output);
  const note = inputKind === "patch" ? " What is left out stays as it is." : "";
  InputType(`${name}Input`, { description: description + note })(pair.input);
  return pair;
}
