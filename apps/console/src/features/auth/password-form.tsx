import { graphql, useAction } from "@/api";
import { t } from "@/lib/i18n";
import { Button, Form, TextField, useFields } from "@/ui";
import { EmailField } from "./login-fields";

const SignIn = graphql(`
  mutation SignIn($email: String!, $password: String!) {
    signIn(email: $email, password: $password) {
      __typename
    }
  }
`);

export function PasswordForm({ onSignedIn }: { onSignedIn: () => void }) {
  const signIn = useAction(SignIn, { inline: true });
  const { values, field, names } = useFields({ email: "", password: "" }, signIn);
  return (
    <Form
      action={signIn}
      fields={names}
      onSubmit={async () => (await signIn.run(values)) && onSignedIn()}
      footer={
        <>
          <Button type="submit" variant="primary" busy={signIn.busy}>
            {t("Sign in")}
          </Button>
          <p className="muted">
            {t("No account, or lost your password? Ask whoever invited you for a link.")}
          </p>
        </>
      }
    >
      <EmailField autoFocus hint={undefined} {...field("email")} />
      <TextField
        label={t("Password")}
        type="password"
        autoComplete="current-password"
        required
        {...field("password")}
      />
    </Form>
  );
}
