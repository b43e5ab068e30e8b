import { Field as TypeGraphqlField, InputType, type ClassType, type FieldOptions } from "type-graphql";

type TypeThunk = () => object;
type MoreOptions = Omit<FieldOptions, "description" | "nullable">;

/** The fields that each class has declared, for `inputOf`. */
const declared = new Map<object, { key: string | symbol; type: TypeThunk; options: FieldOptions }[]>();
const inputs = new Map<unknown, ClassType>();

function field(type: TypeThunk, options: FieldOptions): PropertyDecorator & MethodDecorator {
  return (prototype: object, key: string | symbol, descriptor?: PropertyDescriptor) => {
    declared.set(prototype, [...(declared.get(prototype) ?? []), { key, type, options }]);
    TypeGraphqlField(type, options)(prototype, key, descriptor!);
  };
}

/** A field of a type, an input or a set of arguments. Every one has a description. */
export function Field(type: TypeThunk, description: string, more?: MoreOptions) {
  return field(type, { ...more, description });
}

export function NullableField(type: TypeThunk, description: string, more?: MoreOptions) {
  return field(type, { ...more, description, nullable: true });
}

/** The input type `<name>Input`, with the fields of an object type. In a `patch`, each is optional. */
export function inputOf(
  output: ClassType,
  description: string,
  kind: "whole" | "patch" = "whole",
): ClassType {
  const input = class {};
  const asInput = (type: object): object =>
    Array.isArray(type) ? type.map(asInput) : (inputs.get(type) ?? type);
  for (const { key, type, options } of declared.get(output.prototype) ?? []) {
    const nullable = kind === "patch" || options.nullable;
    TypeGraphqlField(() => asInput(type()), { ...options, nullable })(input.prototype, key);
  }
  const note = kind === "patch" ? " What is left out stays as it is." : "";
  InputType(`${output.name}Input`, { description: description + note })(input);
  inputs.set(output, input);
  return input;
}
