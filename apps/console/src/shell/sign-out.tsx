import { t } from "@/lib/i18n";
import { createStore, useStore } from "@/lib/store";
import { useSession, useViewer } from "@/session";
import { ConfirmDialog } from "@/ui";

/** How many taps the screen in view holds that the server does not have. */
export const unsentTaps = createStore(0);

/** What signing out would cost this person, as sentences. */
export function useSignOutWarnings(): string[] {
  const count = useStore(unsentTaps);
  const { demo } = useSession().server;
  const { email } = useViewer();
  return [
    count > 0 &&
      t(
        "{count, plural, one {# tap has} other {# taps have}} not been sent. Nobody will know of that work until you sign in again on this device.",
        { count },
      ),
    !email &&
      !demo &&
      t("You have no password. To get back in, you will need a new link from whoever invited you."),
  ].filter((warning) => warning !== false);
}

export function SignOutDialog({ onClose }: { onClose: () => void }) {
  const { signOut } = useSession();
  const warnings = useSignOutWarnings();
  return (
    <ConfirmDialog
      title={t("Sign out?")}
      confirmLabel={t("Sign out")}
      danger
      onConfirm={() => signOut().then(onClose)}
      onClose={onClose}
    >
      {warnings.map((warning) => (
        <p key={warning}>{warning}</p>
      ))}
    </ConfirmDialog>
  );
}
