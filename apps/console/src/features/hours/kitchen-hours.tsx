import { useState } from "react";
import { useQuery } from "urql";
import { useAction, type ResultOf } from "@/api";
import { t } from "@/lib/i18n";
import { Dialog, ErrorState, FormDialog, Loading, useFields } from "@/ui";
import { MerchantHours, SetMerchantHours, type Hours } from "./documents";
import { HoursEditor, QuarterCapField } from "./hours-editor";

/** For a kitchen to set its own hours and cap. */
export function KitchenHoursDialog({ id, onClose }: { id: string; onClose: () => void }) {
  const [{ data, error }, retry] = useQuery({ query: MerchantHours, variables: { id } });
  if (data) return <HoursForm merchant={data.merchant} onClose={onClose} />;
  return (
    <Dialog wide title={t("Hours and limits")} onClose={onClose}>
      {error ? <ErrorState error={error} onRetry={retry} /> : <Loading />}
    </Dialog>
  );
}

function HoursForm({ merchant, onClose }: ResultOf<typeof MerchantHours> & { onClose: () => void }) {
  const { id: merchantId, openingHours, closedDates } = merchant;
  const action = useAction(SetMerchantHours, { inline: true, done: t("Saved") });
  const [hours, setHours] = useState<Hours>({ openingHours, closedDates });
  const { values, field, names } = useFields(
    { maxOrdersPerQuarterHour: String(merchant.maxOrdersPerQuarterHour ?? "") },
    action,
  );
  async function save() {
    const input = { ...hours, maxOrdersPerQuarterHour: Number(values.maxOrdersPerQuarterHour) || null };
    if (await action.run({ merchantId, input })) onClose();
  }
  return (
    <FormDialog
      wide
      title={t("Hours and limits")}
      submitLabel={t("Save")}
      fields={names}
      {...{ action, onClose }}
      onSubmit={save}
    >
      <QuarterCapField {...field("maxOrdersPerQuarterHour")} />
      <HoursEditor hours={hours} onChange={setHours} />
    </FormDialog>
  );
}
