import { graphql, useAction } from "@/api";
import { FormDialog, TextField, useFields } from "@/ui";
import { NewPasswordField } from "./login-fields";

const ChangePassword = graphql(`
  mutation ChangePassword($currentPassword: String!, $newPassword: String!) {
    changePassword(currentPassword: $currentPassword, newPassword: $newPassword)
  }
`);

export function PasswordDialog({ onClose }: { onClose: () => void }) {
  const change = useAction(ChangePassword, { inline: true, done: "Password changed" });
  const { values, field, names } = useFields({ currentPassword: "", newPassword: "" }, change);
  return (
    <FormDialog
      title="Change your password"
      description="Your other devices will be signed out."
      submitLabel="Change it"
      action={change}
      fields={names}
      onClose={onClose}
      onSubmit={async () => (await change.run(values)) && onClose()}
    >
      <TextField
        label="Current password"
        type="password"
        autoComplete="current-password"
        required
        {...field("currentPassword")}
      />
      <NewPasswordField label="New password" {...field("newPassword")} />
    </FormDialog>
  );
}
