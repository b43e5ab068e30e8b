import { useState } from "react";
import { useQuery } from "urql";
import { useAction, useRefetch } from "@/api";
import { t } from "@/lib/i18n";
import {
  Button,
  Dialog,
  ErrorState,
  FieldRow,
  Form,
  Loading,
  Options,
  SelectField,
  TextField,
  useFields,
} from "@/ui";
import { ConnectionCard } from "./connection-card";
import { CreateConnection, ShopQuery, type Platform } from "./documents";
import { MessageLog } from "./message-log";

export function ShopDialog({ merchantId, onClose }: { merchantId: string; onClose: () => void }) {
  const [{ data, error }, refetch] = useQuery({ query: ShopQuery, variables: { merchantId } });
  const [adding, setAdding] = useState(false);
  const [changes, setChanges] = useState(0);
  useRefetch(refetch, changes);
  function changed() {
    setAdding(false);
    setChanges(changes + 1);
  }
  const isConnected = Boolean(data?.shopConnections.length);
  return (
    <Dialog
      wide
      keepOpen
      title={t("Online shop")}
      description={t("Paid and cash-on-delivery orders arrive by themselves, with their changes.")}
      onClose={onClose}
    >
      {!data && (error ? <ErrorState error={error} onRetry={refetch} /> : <Loading />)}
      {data?.shopConnections.map((connection) => (
        <ConnectionCard
          key={connection.id}
          connection={connection}
          platform={data.shopPlatforms.find(({ kind }) => kind === connection.kind)!}
          onChanged={changed}
        />
      ))}
      {data && (adding || !isConnected) && (
        <ConnectForm merchantId={merchantId} platforms={data.shopPlatforms} onConnected={changed} />
      )}
      {isConnected && !adding && <Button onClick={() => setAdding(true)}>{t("Connect another shop")}</Button>}
      {isConnected && <MessageLog key={changes} merchantId={merchantId} />}
    </Dialog>
  );
}

function ConnectForm({
  merchantId,
  platforms,
  onConnected,
}: {
  merchantId: string;
  platforms: Platform[];
  onConnected: () => void;
}) {
  const action = useAction(CreateConnection, { inline: true });
  const { values, field, names } = useFields({ kind: platforms[0]!.kind, secret: "" }, action);
  const input = { merchantId, kind: values.kind as Platform["kind"], secret: values.secret };
  return (
    <Form
      action={action}
      fields={names}
      onSubmit={async () => (await action.run({ input })) && onConnected()}
      footer={
        <Button type="submit" variant="primary" busy={action.busy}>
          {t("Connect")}
        </Button>
      }
    >
      <FieldRow>
        <SelectField label={t("Platform")} {...field("kind")}>
          <Options labels={Object.fromEntries(platforms.map(({ kind, name }) => [kind, name]))} />
        </SelectField>
        <TextField
          label={t("Signing secret")}
          required
          autoComplete="off"
          hint={t("Shopify shows it under its webhooks. For WooCommerce, make one up and type it there too.")}
          {...field("secret")}
        />
      </FieldRow>
    </Form>
  );
}
