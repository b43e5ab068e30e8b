import { KeyRound, Plus } from "lucide-react";
import Link from "next/link";
import { useState } from "react";
import { useQuery } from "urql";
import { useAction } from "@/api";
import { useTimeFormat } from "@/lib/time";
import { Page, SettingsShell } from "@/shell";
import { Button, ConfirmDialog, EmptyState, NameCell, QueryTable } from "@/ui";
import { ROLES, ZoneNames } from "./access-fields";
import { ApiKeys, RevokeApiKey, type ApiKey } from "./documents";
import { NewKeyDialog } from "./new-key-dialog";

export function KeysPage() {
  return (
    <SettingsShell title="API keys" roles={["ADMIN"]} needsZone={false}>
      <KeysView />
    </SettingsShell>
  );
}

function KeysView() {
  const { date } = useTimeFormat();
  const [{ data, error }, refetch] = useQuery({ query: ApiKeys });
  const [creating, setCreating] = useState(false);
  const [revoking, setRevoking] = useState<ApiKey>();
  const revoke = useAction(RevokeApiKey, { done: "Key revoked" });

  async function confirm(apiKeyId: string) {
    if (!(await revoke.run({ apiKeyId }))) return;
    setRevoking(undefined);
    refetch();
  }

  return (
    <Page
      title="API keys"
      description={
        <>
          For ordering systems and other programs. Try requests in the{" "}
          <Link href="/explorer" prefetch={false}>
            API explorer
          </Link>
          .
        </>
      }
      actions={
        <Button variant="primary" icon={Plus} onClick={() => setCreating(true)}>
          Make a key
        </Button>
      }
    >
      <QueryTable
        label="API keys"
        rows={data?.apiKeys}
        error={error}
        onRetry={refetch}
        empty={
          <EmptyState icon={KeyRound} title="There is no key yet">
            Make one for the system that takes your orders.
          </EmptyState>
        }
        columns={[
          { header: "Name", cell: ({ name }) => <NameCell name={name} /> },
          { header: "Key", cell: ({ ending }) => <code>…{ending}</code> },
          {
            header: "Role",
            cell: ({ role, merchantId }) => `${ROLES[role].name}${merchantId ? ", for one merchant" : ""}`,
          },
          { header: "Zones", cell: ({ zoneIds }) => <ZoneNames zoneIds={zoneIds} /> },
          { header: "Made", cell: ({ createdAt }) => date(createdAt) },
        ]}
        tools={(key) => (
          <Button
            size="sm"
            variant="danger"
            aria-label={`Revoke ${key.name}`}
            onClick={() => setRevoking(key)}
          >
            Revoke
          </Button>
        )}
      />
      {creating && <NewKeyDialog onClose={() => setCreating(false)} onCreated={refetch} />}
      {revoking && (
        <ConfirmDialog
          danger
          title={`Revoke ${revoking.name}?`}
          description="Whatever uses this key stops working at once."
          confirmLabel="Revoke"
          busy={revoke.busy}
          onClose={() => setRevoking(undefined)}
          onConfirm={() => confirm(revoking.id)}
        />
      )}
    </Page>
  );
}
