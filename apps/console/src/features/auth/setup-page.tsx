import { graphql, useAction } from "@/api";
import { t } from "@/lib/i18n";
import { useUrlState } from "@/lib/url-state";
import { useSession } from "@/session";
import { AuthFrame } from "@/shell";
import { Button, Form, LinkButton, TextField, useFields } from "@/ui";
import { EmailField, NewPasswordField } from "./login-fields";

const SetUp = graphql(`
  mutation SetUp($input: SetUpInput!) {
    setUp(input: $input) {
      id
    }
  }
`);

export function SetupPage() {
  const { server } = useSession();
  const [{ token }] = useUrlState({ token: "" });
  const setUp = useAction(SetUp, { inline: true });
  const { values, field, names } = useFields({ name: "", email: "", password: "" }, setUp);

  async function submit() {
    // The page is loaded afresh, because the WebSocket must be opened again with the new cookie.
    if (await setUp.run({ input: { token, ...values } })) location.replace("/welcome");
  }

  if (!server.needsSetup) {
    return (
      <AuthFrame title={t("Tiffin is already set up")} description={t("The set-up link works once.")}>
        <LinkButton href="/sign-in" variant="primary">
          {t("Sign in")}
        </LinkButton>
      </AuthFrame>
    );
  }
  if (!token)
    return (
      <AuthFrame
        title={t("Part of this link is missing")}
        description={t("Open the whole set-up link that Tiffin printed in its terminal.")}
      />
    );
  return (
    <AuthFrame
      title={t("Welcome to Tiffin")}
      description={t("Make the first admin account. You can invite everyone else afterwards.")}
    >
      <Form
        action={setUp}
        fields={names}
        onSubmit={submit}
        footer={
          <Button type="submit" variant="primary" busy={setUp.busy}>
            {t("Create my account")}
          </Button>
        }
      >
        <TextField label={t("Your name")} autoComplete="name" required autoFocus {...field("name")} />
        <EmailField {...field("email")} />
        <NewPasswordField {...field("password")} />
      </Form>
    </AuthFrame>
  );
}
