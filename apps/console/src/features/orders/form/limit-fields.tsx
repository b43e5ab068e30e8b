import type { ComponentProps } from "react";
import { t } from "@/lib/i18n";
import { TextField } from "@/ui";

type FieldProps = Partial<ComponentProps<typeof TextField>>;

export const BagLimitField = (field: FieldProps) => (
  <TextField label={t("Longest in the bag")} type="number" min={1} suffix={t("min")} {...field} />
);

export const NeedsField = (field: FieldProps) => (
  <TextField
    label={t("Rider must have")}
    placeholder={t("car, pizza bag")}
    autoComplete="off"
    autoCapitalize="none"
    hint={t("Tags, with commas between them.")}
    {...field}
  />
);
