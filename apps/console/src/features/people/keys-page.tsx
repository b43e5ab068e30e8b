import { KeyRound, Plus } from "lucide-react";
import Link from "next/link";
import { useState } from "react";
import { useQuery } from "urql";
import { useAction } from "@/api";
import { useTimeFormat } from "@/lib/time";
import { STAFF, useSession } from "@/session";
import { Page, SettingsShell } from "@/shell";
import { Button, ConfirmDialog, Dialog, EmptyState, ErrorState, Loading, Row, Table } from "@/ui";
import { FormDialog } from "../settings/form";
import { Named } from "../settings/listing";
import { CopyField } from "../settings/share-link";
import { AccessFields, ROLES, ZoneNames } from "./access-fields";
import { ApiKeys, CreateApiKey, RevokeApiKey, type Access, type ApiKey } from "./documents";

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
      {error ? (
        <ErrorState error={error} onRetry={refetch} />
      ) : !data ? (
        <Loading />
      ) : (
        <Table
          label="API keys"
          rows={data.apiKeys}
          rowKey={({ id }) => id}
          empty={
            <EmptyState icon={KeyRound} title="There is no key yet">
              Make one for the system that takes your orders.
            </EmptyState>
          }
          columns={[
            { header: "Name", cell: ({ name }) => <Named name={name} /> },
            { header: "Key", cell: ({ ending }) => <code>…{ending}</code> },
            {
              header: "Role",
              cell: ({ role, merchantId }) => `${ROLES[role].name}${merchantId ? ", for one merchant" : ""}`,
            },
            { header: "Zones", cell: ({ zoneIds }) => <ZoneNames zoneIds={zoneIds} /> },
            { header: "Made", cell: ({ createdAt }) => date(createdAt) },
            {
              header: "",
              cell: (key) => (
                <Row justify="end">
                  <Button
                    size="sm"
                    variant="danger"
                    aria-label={`Revoke ${key.name}`}
                    onClick={() => setRevoking(key)}
                  >
                    Revoke
                  </Button>
                </Row>
              ),
            },
          ]}
        />
      )}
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

function NewKeyDialog({ onClose, onCreated }: { onClose: () => void; onCreated: () => void }) {
  const { zone } = useSession();
  const [input, setInput] = useState<Access>({
    name: "",
    role: "ORDERING",
    zoneIds: zone ? [zone.id] : null,
  });
  const [secret, setSecret] = useState<string>();
  const create = useAction(CreateApiKey, { inline: true });

  async function submit() {
    const data = await create.run({ input });
    setSecret(data?.createApiKey.secret);
    if (data) onCreated();
  }

  if (secret) {
    return (
      <Dialog
        title="Copy the key now"
        description="It is never shown again."
        onClose={onClose}
        footer={
          <Button variant="primary" onClick={onClose}>
            Done
          </Button>
        }
      >
        <CopyField
          label="API key"
          value={secret}
          hint={
            <>
              Send it to {location.origin}/graphql as <code>Authorization: Bearer …</code>
            </>
          }
        />
      </Dialog>
    );
  }
  return (
    <FormDialog
      title="Make an API key"
      submitLabel="Make the key"
      action={create}
      fields={["name"]}
      onSubmit={submit}
      onClose={onClose}
    >
      <AccessFields
        value={input}
        onChange={setInput}
        roles={["ORDERING", ...STAFF]}
        nameHint="The system that will use it."
        action={create}
      />
    </FormDialog>
  );
}
