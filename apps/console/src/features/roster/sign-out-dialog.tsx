import { useAction } from "@/api";
import { t } from "@/lib/i18n";
import { ConfirmDialog } from "@/ui";
import { SignOutRider, type Rider } from "./documents";

export function SignOutDialog({ rider: { id, name }, onClose }: { rider: Rider; onClose: () => void }) {
  const { run, busy } = useAction(SignOutRider, { done: t("{name} is signed out", { name }) });
  return (
    <ConfirmDialog
      danger
      title={t("Sign {name} out now?", { name })}
      description={t(
        "For a lost phone. Their sign-ins, password, links, keys, notifications and tracker app stop working at once. Their duty and orders stay as they are. Invite them again on a new phone.",
      )}
      confirmLabel={t("Sign out now")}
      busy={busy}
      onClose={onClose}
      onConfirm={() => run({ id }).then((data) => data && onClose())}
    />
  );
}
