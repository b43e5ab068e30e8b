import type { ComponentProps } from "react";
import { useNow } from "@/lib/clock";
import { useTimeFormat } from "@/lib/time";
import { SelectField } from "@/ui";

export function TimeZoneField(field: Omit<ComponentProps<typeof SelectField>, "label"> & { value: string }) {
  const { time } = useTimeFormat(field.value);
  const now = useNow(10_000);
  // The browser's list leaves out UTC and some current names.
  const names = [...new Set([field.value, "UTC", ...Intl.supportedValuesOf("timeZone")])].sort();
  return (
    <SelectField
      label="Time zone"
      hint={`It is ${time(now)} there. Every screen shows this time.`}
      {...field}
    >
      {names.map((name) => (
        <option key={name} value={name}>
          {name.replaceAll("_", " ")}
        </option>
      ))}
    </SelectField>
  );
}
