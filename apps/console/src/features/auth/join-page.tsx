import { ROLE_NAMES } from "@/lib/role-names";
import { useState } from "react";
import { useQuery } from "urql";
import { errorCode, errorMessage, graphql, useAction, type ResultOf } from "@/api";
import { setTabToken } from "@/api/credentials";
import { t } from "@/lib/i18n";
import { useUrlState } from "@/lib/url-state";
import { homeOf, useSession } from "@/session";
import { AuthFrame } from "@/shell";
import { Button, ErrorState, Form, LinkButton, Loading, Notice, useFields } from "@/ui";
import { EmailField, NewPasswordField } from "./login-fields";

const InvitationQuery = graphql(`
  query Invitation($token: String!) {
    invitation(token: $token) {
      name
      role
      email
    }
  }
`);

const Accept = graphql(`
  mutation AcceptInvitation($input: AcceptInvitationInput!) {
    acceptInvitation(input: $input) {
      id
    }
  }
`);

export function JoinPage() {
  const { viewer } = useSession();
  const [{ token }] = useUrlState({ token: "" });
  const [{ data, error }, retry] = useQuery({ query: InvitationQuery, variables: { token } });

  if (data) return <Welcome token={token} {...data.invitation} />;
  if (errorCode(error) === "UNAUTHENTICATED") {
    return (
      <AuthFrame title={t("This link no longer works")} description={errorMessage(error)}>
        <LinkButton href={viewer ? homeOf(viewer.role) : "/sign-in"} variant="primary" size="lg">
          {viewer ? t("Go to your screen") : t("Sign in")}
        </LinkButton>
      </AuthFrame>
    );
  }
  return (
    <AuthFrame title={t("Join Tiffin")}>
      {error ? <ErrorState error={error} onRetry={retry} /> : <Loading />}
    </AuthFrame>
  );
}

function Welcome({
  token,
  name,
  role,
  email,
}: ResultOf<typeof InvitationQuery>["invitation"] & { token: string }) {
  const { viewer } = useSession();
  const accept = useAction(Accept, { inline: true });
  const { values, field, names } = useFields({ email: email ?? "", password: "" }, accept);
  const onDevice = role === "MERCHANT" || role === "RIDER";
  const [withPassword, setWithPassword] = useState(!onDevice || email !== null);

  async function submit() {
    if (!(await accept.run({ input: { token, ...(withPassword && values) } }))) return;
    setTabToken(undefined);
    location.replace(homeOf(role));
  }

  return (
    <AuthFrame
      title={t("Welcome, {name}", { name })}
      description={t(
        "You are invited to Tiffin as {role, select, ADMIN {an} ANALYST {an} other {a}} {name}.",
        { role, name: ROLE_NAMES[role].toLowerCase() },
      )}
    >
      {viewer && (
        <Notice tone="warn">
          {t(
            "This browser is signed in as {name}, and joining will sign it out. If the link is for someone else, open it on their device.",
            { name: viewer.name },
          )}
        </Notice>
      )}
      <Form
        action={accept}
        fields={names}
        onSubmit={submit}
        footer={
          <>
            <Button type="submit" variant="primary" size="lg" busy={accept.busy}>
              {withPassword ? t("Join") : t("Use this device")}
            </Button>
            {onDevice && (
              <Button variant="ghost" onClick={() => setWithPassword(!withPassword)}>
                {withPassword ? t("Join without a password") : t("Set a password, for other devices too")}
              </Button>
            )}
          </>
        }
      >
        {withPassword && (
          <>
            <EmailField {...field("email")} />
            <NewPasswordField {...field("password")} />
          </>
        )}
      </Form>
    </AuthFrame>
  );
}
