import { useState } from "react";
import type { InlineAction } from "./form";

/** A form's text, with the props that tie each field to its value and to the server's error for the input of that name. */
export function useFields<Name extends string>(initial: Record<Name, string>, action: InlineAction) {
  const [values, setValues] = useState(initial);
  const field = (name: Name) => ({
    value: values[name],
    error: action.errorFor(name),
    onChange: ({ target: { value } }: { target: { value: string } }) =>
      setValues((before) => ({ ...before, [name]: value })),
  });
  return { values, field, names: Object.keys(initial) };
}
