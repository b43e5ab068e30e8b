import { useState } from "react";
import type { InlineAction } from "./form";

type ErrorSource = Pick<InlineAction, "errorFor">;

/** Returns `field(name)`: the props that bind an input to its value, and to the error for the API field of that name. */
export function bindFields<Name extends string>(
  values: Record<Name, unknown>,
  set: (changes: Record<string, string>) => void,
  errors?: ErrorSource,
) {
  return (name: Name) => ({
    value: typeof values[name] === "string" ? values[name] : "",
    error: errors?.errorFor(name),
    onChange: ({ target }: { target: { value: string } }) => set({ [name]: target.value }),
  });
}

/** The state of a form's text fields. */
export function useFields<Name extends string>(initial: Record<Name, string>, errors?: ErrorSource) {
  const [values, setValues] = useState(initial);
  const set = (changes: Partial<typeof initial> | Record<string, string>) =>
    setValues((before) => ({ ...before, ...changes }));
  return { values, set, field: bindFields(values, set, errors), names: Object.keys(initial) };
}
