import { ROLE_NAMES } from "@/lib/role-names";
import { KeyRound, Plus } from "lucide-react";
import Link from "next/link";
import { useState } from "react";
import { useQuery } from "urql";
import { useAction } from "@/api";
import { rich, t } from "@/lib/i18n";
import { useTimeFormat } from "@/lib/time";
import { Page, SettingsShell } from "@/shell";
import { Button, ConfirmDialog, EmptyState, NameCell, QueryTable } from "@/ui";
import { ZoneNames } from "./access-fields";
import { ApiKeys, RevokeApiKey, type ApiKey } from "./documents";
import { NewKeyDialog } from "./new-key-dialog";

export function KeysPage() {
  return (
    <SettingsShell title={t("API keys")} roles={["ADMIN"]} needsZone={false}>
      <KeysView />
    </SettingsShell>
  );
}

function KeysView() {
  const { date } = useTimeFormat();
  const [{ data, error }, refetch] = useQuery({ query: ApiKeys });
  const [creating, setCreating] = useState(false);
  const [revoking, setRevoking] = useState<ApiKey>();
  const revoke = useAction(RevokeApiKey, { done: t("Key revoked") });

  async function confirm(apiKeyId: string) {
    if (!(await revoke.run({ apiKeyId }))) return;
    setRevoking(undefined);
    refetch();
  }

  return (
    <Page
      title={t("API keys")}
      description={
        <>
          {rich("For ordering systems and other programs. Try requests in the {link}.", {
            link: (
              <Link href="/explorer" prefetch={false}>
                {t("API explorer")}
              </Link>
            ),
          })}
        </>
      }
      actions={
        <Button variant="primary" icon={Plus} onClick={() => setCreating(true)}>
          {t("Make a key")}
        </Button>
      }
    >
      <QueryTable
        label={t("API keys")}
        rows={data?.apiKeys}
        error={error}
        onRetry={refetch}
        empty={
          <EmptyState icon={KeyRound} title={t("There is no key yet")}>
            {t("Make one for the system that takes your orders.")}
          </EmptyState>
        }
        columns={[
          { header: t("Name"), cell: ({ name }) => <NameCell name={name} /> },
          { header: t("Key"), cell: ({ ending }) => <code>…{ending}</code> },
          {
            header: t("Role"),
            cell: ({ role, merchantId }) => `${ROLE_NAMES[role]}${merchantId ? t(", for one merchant") : ""}`,
          },
          { header: t("Zones"), cell: ({ zoneIds }) => <ZoneNames zoneIds={zoneIds} /> },
          { header: t("Made"), cell: ({ createdAt }) => date(createdAt) },
        ]}
        tools={(key) => (
          <Button
            size="sm"
            variant="danger"
            aria-label={t("Revoke {name}", { name: key.name })}
            onClick={() => setRevoking(key)}
          >
            {t("Revoke")}
          </Button>
        )}
      />
      {creating && <NewKeyDialog onClose={() => setCreating(false)} onCreated={refetch} />}
      {revoking && (
        <ConfirmDialog
          danger
          title={t("Revoke {name}?", { name: revoking.name })}
          description={t("Whatever uses this key stops working at once.")}
          confirmLabel={t("Revoke")}
          busy={revoke.busy}
          onClose={() => setRevoking(undefined)}
          onConfirm={() => confirm(revoking.id)}
        />
      )}
    </Page>
  );
}
