import { useState } from "react";
import { useQuery } from "urql";
import { useAction, useRefetch } from "@/api";
import { t } from "@/lib/i18n";
import {
  Button,
  ErrorState,
  FormDialog,
  Loading,
  Options,
  Row,
  SelectField,
  Table,
  TextField,
  useFields,
} from "@/ui";
import { SetName, ShopNames, type ShopName } from "./documents";

const KINDS: Record<ShopName["kind"], string> = {
  METHOD: t("Shipping method"),
  PAYMENT: t("Way to pay"),
  FEE: t("Extra charge"),
  STATUS: t("Status"),
  FIELD: t("Order field"),
  TIME: t("Delivery time"),
};

const MEANINGS: Record<ShopName["meaning"], string> = {
  DELIVERY: t("A rider delivers"),
  COLLECTION: t("The customer collects"),
  CARRIER: t("Another carrier delivers"),
  PREPAID: t("Prepaid"),
  CASH: t("Cash at the door"),
  CHARGE: t("Not a tip"),
  TIP: t("A tip for the rider"),
  IN_HAND: t("Deliver it, if paid"),
  FULFILLED: t("Already delivered"),
  CANCELLED: t("Cancelled"),
  IGNORED: t("Not used"),
  WANTED_DAY: t("The delivery day"),
  WANTED_TIME: t("The delivery time"),
  ASK: t("Needs a time"),
  NOW: t("As soon as possible"),
};

const labelsOf = (meanings: readonly ShopName["meaning"][]) =>
  Object.fromEntries(meanings.map((meaning) => [meaning, MEANINGS[meaning]]));

/** Each name that a merchant's shops have used, with what Tiffin takes it for. */
export function NameTable({ merchantId }: { merchantId: string }) {
  const [{ data, error }, refetch] = useQuery({ query: ShopNames, variables: { merchantId } });
  const [changes, setChanges] = useState(0);
  const [isNaming, setIsNaming] = useState(false);
  const setName = useAction(SetName, { done: t("Saved") });
  useRefetch(refetch, changes);
  if (!data) return error ? <ErrorState error={error} onRetry={refetch} /> : <Loading />;
  const changed = () => setChanges((count) => count + 1);
  const kinds = Object.keys(KINDS);
  return (
    <>
      <p className="muted">
        {t(
          "Tiffin guesses what each name means. A correction also applies to open orders, and to those of the last three hours.",
        )}
      </p>
      <Table
        label={t("Names in the shop")}
        rows={data.shopNames.toSorted((a, b) => kinds.indexOf(a.kind) - kinds.indexOf(b.kind))}
        rowKey={({ kind, name }) => `${kind} ${name}`}
        empty={t("Names appear here as orders use them.")}
        columns={[
          { header: t("Name"), cell: ({ name }) => <bdi>{name}</bdi> },
          { header: t("Kind"), cell: ({ kind }) => KINDS[kind] },
          {
            header: t("Taken to mean"),
            cell: ({ kind, name, meaning, choices }) => (
              <SelectField
                hideLabel
                label={name}
                value={meaning}
                onChange={({ target }) =>
                  void setName
                    .run({ merchantId, kind, name, meaning: target.value as typeof meaning })
                    .then(changed)
                }
              >
                <Options labels={labelsOf(choices)} />
              </SelectField>
            ),
          },
        ]}
      />
      <Row>
        <Button onClick={() => setIsNaming(true)}>{t("Name a field for the delivery time")}</Button>
      </Row>
      {isNaming && (
        <FieldDialog merchantId={merchantId} onSaved={changed} onClose={() => setIsNaming(false)} />
      )}
    </>
  );
}

function FieldDialog({
  merchantId,
  onSaved,
  onClose,
}: {
  merchantId: string;
  onSaved: () => void;
  onClose: () => void;
}) {
  const action = useAction(SetName, { inline: true, done: t("Saved") });
  const { values, field, names } = useFields({ name: "", meaning: "WANTED_DAY" }, action);

  async function save() {
    const meaning = values.meaning as ShopName["meaning"];
    if (!(await action.run({ merchantId, kind: "FIELD", name: values.name, meaning }))) return;
    onSaved();
    onClose();
  }

  return (
    <FormDialog
      title={t("Name a field for the delivery time")}
      submitLabel={t("Save")}
      action={action}
      fields={names}
      onSubmit={save}
      onClose={onClose}
    >
      <TextField
        label={t("Order field")}
        required
        hint={t("As a message has it: a key under meta_data, or a name under note_attributes.")}
        {...field("name")}
      />
      <SelectField label={t("Taken to mean")} {...field("meaning")}>
        <Options labels={labelsOf(["WANTED_DAY", "WANTED_TIME"])} />
      </SelectField>
    </FormDialog>
  );
}
