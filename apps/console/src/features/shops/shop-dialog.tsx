import { useState } from "react";
import { useQuery } from "urql";
import { useAction, useRefetch } from "@/api";
import { t } from "@/lib/i18n";
import {
  Button,
  Card,
  Dialog,
  ErrorState,
  FieldRow,
  Form,
  Loading,
  Options,
  Row,
  Segmented,
  SelectField,
  TextField,
  useFields,
} from "@/ui";
import { ConnectionCard } from "./connection-card";
import { CreateConnection, REFRESH_MS, returnPath, ShopQuery, type Platform } from "./documents";
import { LinkForm } from "./link-form";
import { MessageLog } from "./message-log";
import { NameTable } from "./name-table";

export function ShopDialog({ merchantId, onClose }: { merchantId: string; onClose: () => void }) {
  const [{ data, error }, refetch] = useQuery({
    query: ShopQuery,
    variables: { merchantId, returnPath: returnPath() },
  });
  const [adding, setAdding] = useState(false);
  const [tab, setTab] = useState("messages");
  const [changes, setChanges] = useState(0);
  useRefetch(refetch, changes, REFRESH_MS);
  function changed() {
    setAdding(false);
    setChanges(changes + 1);
  }
  const isConnected = Boolean(data?.shopConnections.length);
  const tabs = [
    { value: "messages", label: t("Messages") },
    { value: "names", label: t("Names in the shop") },
  ];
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
          merchantId={merchantId}
          connection={connection}
          platform={data.shopPlatforms.find(({ kind }) => kind === connection.kind)!}
          onChanged={changed}
        />
      ))}
      {data && (adding || !isConnected) && (
        <>
          <Card
            title={t("WooCommerce, by its address")}
            description={t(
              "Tiffin sets the shop up, fetches orders that it missed, and notes each delivery there.",
            )}
          >
            <LinkForm merchantId={merchantId} onLinked={changed} />
          </Card>
          <Card title={t("Any shop, by pasting a URL into it")}>
            <ConnectForm merchantId={merchantId} platforms={data.shopPlatforms} onConnected={changed} />
          </Card>
        </>
      )}
      {isConnected && (
        <>
          <Row justify="between" wrap>
            <Segmented label={t("View")} items={tabs} value={tab} onChange={setTab} />
            {!adding && <Button onClick={() => setAdding(true)}>{t("Connect another shop")}</Button>}
          </Row>
          {tab === "names" ? (
            <NameTable merchantId={merchantId} />
          ) : (
            <MessageLog key={changes} merchantId={merchantId} />
          )}
        </>
      )}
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
        <Button type="submit" busy={action.busy}>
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
