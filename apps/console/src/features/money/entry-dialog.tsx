import { useAction } from "@/api";
import { t } from "@/lib/i18n";
import { useMoney } from "@/lib/money";
import { FormDialog, MoneyField, TextField, useFields } from "@/ui";
import type { RecordHandIn } from "./documents";

export interface Entry {
  title: string;
  mutation: typeof RecordHandIn;
  /** The rider's, the merchant's or the order's. */
  id: string;
  suggested?: number | null;
}

/** Records a hand-in or a correction, each as a new entry. */
export function EntryDialog({
  entry: { title, mutation, id, suggested },
  onClose,
}: {
  entry: Entry;
  onClose: () => void;
}) {
  const money = useMoney();
  const action = useAction(mutation, { inline: true, done: t("Saved") });
  const { values, field, names } = useFields({ amount: money.toText(suggested), note: "" }, action);
  const record = async () =>
    (await action.run({ id, amount: money.parse(values.amount) ?? 0, note: values.note || null })) &&
    onClose();
  return (
    <FormDialog
      title={title}
      submitLabel={t("Record")}
      action={action}
      fields={names}
      onSubmit={record}
      onClose={onClose}
    >
      <MoneyField
        label={t("Amount")}
        required
        inputMode="text"
        hint={t("A negative amount takes back.")}
        {...field("amount")}
      />
      <TextField label={t("Note")} autoComplete="off" {...field("note")} />
    </FormDialog>
  );
}
