import { useState } from "react";
import { useQuery } from "urql";
import { errorMessage, useAction, type ResultOf } from "@/api";
import { locale, t } from "@/lib/i18n";
import { useMoney } from "@/lib/money";
import { KM_PER_MILE, usesMiles } from "@/lib/units";
import { useSession, useZone } from "@/session";
import { Page, SettingsShell } from "@/shell";
import {
  Button,
  Card,
  ErrorState,
  FieldGrid,
  Form,
  Loading,
  MoneyField,
  Options,
  Row,
  SelectField,
  useFields,
} from "@/ui";
import { MoneyRules, SetMoneyRules } from "./documents";
import { useFeeFields } from "./fee-fields";

export function MoneyRulesPage() {
  return (
    <SettingsShell title={t("Fees and pay")}>
      <Page
        narrow
        title={t("Fees and pay")}
        description={t("A change applies to new orders. Those already placed keep their amounts.")}
      >
        <Rules />
      </Page>
    </SettingsShell>
  );
}

function Rules() {
  const zone = useZone();
  const [{ data, error }, refetch] = useQuery({ query: MoneyRules, variables: { zoneId: zone.id } });
  if (!data) return error ? <ErrorState error={error} onRetry={refetch} /> : <Loading />;
  return (
    <>
      <CurrencyCard onSaved={refetch} />
      <RulesForm key={JSON.stringify([zone.currency, data])} {...data.zone} onSaved={refetch} />
    </>
  );
}

/** Those that browsers do not list yet. */
const NEWER_CURRENCIES = ["XCG"];

/** Saved at once, since it decides how many decimals the amounts below have. */
function CurrencyCard({ onSaved }: { onSaved: () => void }) {
  const { id: zoneId, currency } = useZone();
  const { refresh } = useSession();
  const action = useAction(SetMoneyRules, { inline: true, done: t("Saved") });
  const [labels] = useState(() => {
    const names = new Intl.DisplayNames(locale, { type: "currency" });
    return Object.fromEntries(
      [currency, ...NEWER_CURRENCIES, ...Intl.supportedValuesOf("currency")]
        .sort()
        .map((code) => [code, `${code} · ${names.of(code)}`]),
    );
  });
  const choose = (code: string) =>
    void action
      .run({ zoneId, input: { currency: code } })
      .then(refresh)
      .then(onSaved);
  return (
    <Card>
      <SelectField
        label={t("Currency")}
        hint={t(
          "It cannot change once the zone has amounts. Rates keep their figures, and are not converted.",
        )}
        error={action.error && errorMessage(action.error)}
        value={currency}
        onChange={({ target }) => choose(target.value)}
      >
        <Options labels={labels} />
      </SelectField>
    </Card>
  );
}

function RulesForm({
  feeRule,
  payRule,
  onSaved,
}: ResultOf<typeof MoneyRules>["zone"] & { onSaved: () => void }) {
  const zoneId = useZone().id;
  const { refresh } = useSession();
  const { toText, parse, format } = useMoney();
  const action = useAction(SetMoneyRules, { inline: true, done: t("Saved") });
  const fee = useFeeFields(feeRule);
  const { values, field, names } = useFields(
    {
      perDelivery: toText(payRule?.perDelivery),
      perKm: toText(payRule?.perKm),
      perHour: toText(payRule?.perHour),
      perWaitMinute: toText(payRule?.perWaitMinute),
    },
    action,
  );

  const perKm = parse(values.perKm);

  async function save() {
    const rate = (name: keyof typeof values) => parse(values[name]) ?? 0;
    const pay = {
      perDelivery: rate("perDelivery"),
      perKm: rate("perKm"),
      perHour: rate("perHour"),
      perWaitMinute: rate("perWaitMinute"),
    };
    if (
      !(await action.run({
        zoneId,
        input: { feeRule: fee.rule, payRule: Object.values(pay).some(Boolean) ? pay : null },
      }))
    )
      return;
    onSaved();
    await refresh();
  }

  return (
    <Form
      gap={4}
      action={action}
      fields={names}
      onSubmit={save}
      footer={
        <Row justify="end">
          <Button type="submit" variant="primary" busy={action.busy}>
            {t("Save")}
          </Button>
        </Row>
      }
    >
      <Card
        title={t("What merchants are charged")}
        description={t("A merchant’s own rates are in its menu under Merchants.")}
      >
        {fee.fields}
      </Card>
      <Card title={t("What riders are paid")}>
        <FieldGrid>
          <MoneyField label={t("For each delivery")} {...field("perDelivery")} />
          <MoneyField
            label={t("For each km")}
            hint={
              usesMiles && perKm
                ? t("About {amount} a mile.", { amount: format(Math.round(perKm * KM_PER_MILE)) })
                : undefined
            }
            {...field("perKm")}
          />
          <MoneyField label={t("For each hour on duty")} {...field("perHour")} />
          <MoneyField label={t("For each minute of waiting")} {...field("perWaitMinute")} />
        </FieldGrid>
      </Card>
    </Form>
  );
}
