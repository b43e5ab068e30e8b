import { Eraser } from "lucide-react";
import { useState } from "react";
import { useQuery } from "urql";
import { graphql } from "@/api";
import { rich, t } from "@/lib/i18n";
import { Page, SettingsShell } from "@/shell";
import { Button, Card, ErrorState, Form, Loading, Notice, Row, TextField, useFields } from "@/ui";
import { EraseDialog } from "./erase-dialog";

const RetentionDays = graphql(`
  query RetentionDays {
    retentionDays
  }
`);

export function PrivacyPage() {
  return (
    <SettingsShell title={t("Privacy")} roles={["ADMIN"]} needsZone={false}>
      <Page title={t("Privacy")} description={t("What Tiffin keeps about customers, in every zone.")} narrow>
        <EraseByPhone />
        <Retention />
      </Page>
    </SettingsShell>
  );
}

function EraseByPhone() {
  const { values, field } = useFields({ phone: "" });
  const [asking, setAsking] = useState(false);
  const [erased, setErased] = useState<number>();

  function confirm() {
    setErased(undefined);
    setAsking(true);
  }

  return (
    <Card
      title={t("Erase a customer")}
      description={t(
        "Takes their name, phone, address, note and items off their orders, blurs their door and ends their tracking links. Reports do not change.",
      )}
    >
      <Form onSubmit={confirm}>
        <Row align="end" wrap>
          <TextField
            label={t("Customer’s phone number")}
            type="tel"
            autoComplete="off"
            required
            {...field("phone")}
          />
          <Button type="submit" icon={Eraser}>
            {t("Erase…")}
          </Button>
        </Row>
      </Form>
      {erased !== undefined && (
        <Notice tone={erased > 0 ? "good" : "warn"}>
          {erased > 0
            ? t("Erased from {count, plural, one {# order} other {# orders}}.", { count: erased })
            : t("No order has this number. For a foreign number, give its country code.")}
        </Notice>
      )}
      <p className="muted">
        {t(
          "An order with no phone number is erased from its own page. The place is blurred in past stages too, so those no longer replay exactly.",
        )}
      </p>
      {asking && <EraseDialog customer={values} onClose={() => setAsking(false)} onErased={setErased} />}
    </Card>
  );
}

function Retention() {
  const [{ data, error }, refetch] = useQuery({ query: RetentionDays });
  if (!data) return error ? <ErrorState error={error} onRetry={refetch} /> : <Loading />;
  const days = data.retentionDays;
  return (
    <Card title={t("Retention")}>
      <p>
        {days === null
          ? t("History is kept for ever.")
          : t("Orders, stages and events are deleted after {count, plural, one {# day} other {# days}}.", {
              count: days,
            })}
      </p>
      <p className="muted">
        {rich(
          "To change this, start Tiffin with <code>TIFFIN_RETENTION_DAYS</code> set to a number of days.",
        )}
      </p>
    </Card>
  );
}
