import { useQuery } from "urql";
import { useAction, type ResultOf } from "@/api";
import { t } from "@/lib/i18n";
import { useSession } from "@/session";
import { Dialog, ErrorState, FormDialog, Loading } from "@/ui";
import { MerchantRates, SetMerchantRates } from "./documents";
import { useFeeFields } from "./fee-fields";

interface RatesProps {
  merchantId: string;
  onClose: () => void;
}

export function MerchantRatesDialog(props: RatesProps) {
  const [{ data, error }, retry] = useQuery({
    query: MerchantRates,
    variables: { merchantId: props.merchantId },
  });
  if (data) return <RatesForm {...props} {...data} />;
  return (
    <Dialog title={t("Own rates")} onClose={props.onClose}>
      {error ? <ErrorState error={error} onRetry={retry} /> : <Loading />}
    </Dialog>
  );
}

function RatesForm({ merchantId, merchant, onClose }: RatesProps & ResultOf<typeof MerchantRates>) {
  const { refresh } = useSession();
  const action = useAction(SetMerchantRates, { inline: true, done: t("Saved") });
  const { rule, fields } = useFeeFields(merchant.feeRule);
  async function save() {
    if (!(await action.run({ merchantId, input: rule }))) return;
    onClose();
    await refresh();
  }
  return (
    <FormDialog
      title={t("Rates for {name}", { name: merchant.name })}
      description={t("Leave them empty to use the zone’s.")}
      submitLabel={t("Save")}
      action={action}
      onSubmit={save}
      onClose={onClose}
    >
      {fields}
    </FormDialog>
  );
}
