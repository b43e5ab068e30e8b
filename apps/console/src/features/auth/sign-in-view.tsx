import { t } from "@/lib/i18n";
import { useUrlState } from "@/lib/url-state";
import { homeOf, Redirect, useSession } from "@/session";
import { AuthFrame } from "@/shell";
import { Notice } from "@/ui";
import { localPath } from "./local-path";
import { PasswordForm } from "./password-form";
import { RolePicker } from "./role-picker";

export function SignInView() {
  const { server, viewer } = useSession();
  const [{ next, password }] = useUrlState({ next: "", password: "" });

  if (server.demo && !password) {
    return (
      <AuthFrame
        title={t("Step into a role")}
        description={t("This is a simulated city. Each tab keeps its own role.")}
      >
        <RolePicker />
      </AuthFrame>
    );
  }
  if (viewer) return <Redirect to={localPath(next, location.origin) ?? homeOf(viewer.role)} />;
  return (
    <AuthFrame title={t("Sign in")}>
      {server.needsSetup && (
        <Notice>
          {t(
            "There is no admin yet. Open the set-up link that Tiffin printed in its terminal when it started.",
          )}
        </Notice>
      )}
      {/* The page is loaded afresh, because the WebSocket must be opened again with the new cookie. */}
      <PasswordForm onSignedIn={() => location.replace(localPath(next, location.origin) ?? "/")} />
    </AuthFrame>
  );
}
