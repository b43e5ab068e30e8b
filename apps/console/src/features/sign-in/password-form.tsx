import { useState, type SyntheticEvent } from "react";
import { errorMessage, graphql, useAction } from "@/api";
import { Button, Notice, Stack, TextField } from "@/ui";

const SignIn = graphql(`
  mutation SignIn($email: String!, $password: String!) {
    signIn(email: $email, password: $password) {
      __typename
    }
  }
`);

export function PasswordForm({ onSignedIn }: { onSignedIn: () => void }) {
  const [email, setEmail] = useState("");
  const [password, setPassword] = useState("");
  const { run, busy, error } = useAction(SignIn, { inline: true });

  async function submit(event: SyntheticEvent) {
    event.preventDefault();
    if (await run({ email, password })) onSignedIn();
  }

  return (
    <form onSubmit={(event) => void submit(event)}>
      <Stack>
        <TextField
          label="Email"
          inputMode="email"
          autoComplete="username"
          autoCapitalize="none"
          required
          autoFocus
          value={email}
          onChange={(event) => setEmail(event.target.value)}
        />
        <TextField
          label="Password"
          type="password"
          autoComplete="current-password"
          required
          value={password}
          onChange={(event) => setPassword(event.target.value)}
        />
        {error && <Notice tone="bad">{errorMessage(error)}</Notice>}
        <Button type="submit" variant="primary" busy={busy}>
          Sign in
        </Button>
        <p className="muted">No account, or lost your password? Ask an admin for a link.</p>
      </Stack>
    </form>
  );
}
