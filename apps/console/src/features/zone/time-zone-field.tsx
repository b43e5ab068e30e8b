import type { ComponentProps } from "react";
import { useNow } from "@/lib/clock";
import { t } from "@/lib/i18n";
import { useTimeFormat } from "@/lib/time";
import { SelectField } from "@/ui";

export function TimeZoneField(field: Omit<ComponentProps<typeof SelectField>, "label"> & { value: string }) {
  const { time } = useTimeFormat(field.value);
  const now = useNow(10_000);
  // The browser's list leaves out UTC and some current names.
  const names = [...new Set([field.value, "UTC", ...Intl.supportedValuesOf("timeZone")])].sort();
  return (
    <SelectField
      label={t("Time zone")}
      hint={t("It is {time} there. Every screen shows this time.", { time: time(now) })}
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
