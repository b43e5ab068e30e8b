import type { ComponentProps } from "react";
import { TextField } from "@/ui";

type FieldProps = Partial<ComponentProps<typeof TextField>>;

export const EmailField = (field: FieldProps) => (
  <TextField
    label="Email"
    inputMode="email"
    autoComplete="username"
    autoCapitalize="none"
    required
    hint="You will sign in with it. No mail is sent."
    {...field}
  />
);

export const NewPasswordField = (field: FieldProps) => (
  <TextField
    label="Password"
    type="password"
    autoComplete="new-password"
    required
    hint="At least 10 characters."
    {...field}
  />
);
