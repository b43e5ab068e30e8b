import { graphql, useAction } from "@/api";
import { t } from "@/lib/i18n";
import { FormDialog, TextField, useFields } from "@/ui";
import { NewPasswordField } from "./login-fields";

const ChangePassword = graphql(`
  mutation ChangePassword($currentPassword: String!, $newPassword: String!) {
    changePassword(currentPassword: $currentPassword, newPassword: $newPassword)
  }
`);

export function PasswordDialog({ onClose }: { onClose: () => void }) {
  const change = useAction(ChangePassword, { inline: true, done: t("Password changed") });
  const { values, field, names } = useFields({ currentPassword: "", newPassword: "" }, change);
  return (
    <FormDialog
      title={t("Change your password")}
      description={t("Your other devices will be signed out.")}
      submitLabel={t("Change it")}
      action={change}
      fields={names}
      onClose={onClose}
      onSubmit={async () => (await change.run(values)) && onClose()}
    >
      <TextField
        label={t("Current password")}
        type="password"
        autoComplete="current-password"
        required
        {...field("currentPassword")}
      />
      <NewPasswordField label={t("New password")} {...field("newPassword")} />
    </FormDialog>
  );
}
