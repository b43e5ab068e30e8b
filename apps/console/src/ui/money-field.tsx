import { useEffect, useRef, type ComponentProps } from "react";
import { useMoney } from "@/lib/money";
import { TextField } from "./field";

/** An amount in the currency of the zone in view. Its form cannot be sent while the text is no amount. */
export function MoneyField(field: ComponentProps<typeof TextField> & { value: string }) {
  const { currency, problemOf } = useMoney();
  const input = useRef<HTMLInputElement>(null);
  const problem = problemOf(field.value);
  useEffect(() => input.current?.setCustomValidity(problem), [problem]);
  return (
    <TextField
      ref={input}
      inputMode="decimal"
      autoComplete="off"
      suffix={currency}
      {...field}
      error={problem || field.error}
    />
  );
}
