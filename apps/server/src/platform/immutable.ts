export type Immutable<Value> = Value extends Date
  ? Value
  : Value extends object
    ? { readonly [Key in keyof Value]: Immutable<Value[Key]> }
    : Value;

/** The properties may be assigned, though their values may not be changed. */
export type Writable<Row> = { -readonly [Key in keyof Row]: Row[Key] };

export function deepFreeze<Value>(value: Value): Immutable<Value> {
  if (typeof value === "object" && value !== null && !(value instanceof Date) && !Object.isFrozen(value)) {
    for (const key in value) deepFreeze(value[key]);
    Object.freeze(value);
  }
  return value as Immutable<Value>;
}

/** For passing a value to code that only reads it, but whose types do not say so. Frozen values stay frozen. */
export function withoutReadonly<Value>(value: Immutable<Value>): Value {
  return value as Value;
}
