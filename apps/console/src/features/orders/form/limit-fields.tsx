import type { ComponentProps } from "react";
import { TextField } from "@/ui";

type FieldProps = Partial<ComponentProps<typeof TextField>>;

export const BagLimitField = (field: FieldProps) => (
  <TextField label="Longest in the bag" type="number" min={1} suffix="min" {...field} />
);

export const NeedsField = (field: FieldProps) => (
  <TextField
    label="Rider must have"
    placeholder="car, pizza bag"
    autoComplete="off"
    autoCapitalize="none"
    hint="Tags, with commas between them."
    {...field}
  />
);
