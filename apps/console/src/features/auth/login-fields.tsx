import type { ComponentProps } from "react";
import { t } from "@/lib/i18n";
import { TextField } from "@/ui";

type FieldProps = Partial<ComponentProps<typeof TextField>>;

export const EmailField = (field: FieldProps) => (
  <TextField
    label={t("Email")}
    inputMode="email"
    autoComplete="username"
    autoCapitalize="none"
    required
    hint={t("You will sign in with it. No mail is sent.")}
    {...field}
  />
);

export const NewPasswordField = (field: FieldProps) => (
  <TextField
    label={t("Password")}
    type="password"
    autoComplete="new-password"
    required
    hint={t("At least 10 characters.")}
    {...field}
  />
);
