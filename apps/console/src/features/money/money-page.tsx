import { useState } from "react";
import { useNow } from "@/lib/clock";
import { t } from "@/lib/i18n";
import { useMoney } from "@/lib/money";
import { useUrlState } from "@/lib/url-state";
import { dateIn } from "@/lib/zone-days";
import { DISPATCHERS, useViewer, useZone } from "@/session";
import { Page, Shell } from "@/shell";
import { Button, Card, ErrorState, LinkButton, Loading, Row, Table, type Column } from "@/ui";
import { RangePicker } from "../analytics/range-picker";
import { CorrectFees, CorrectPay, RecordHandIn, type Balance } from "./documents";
import { EntryDialog, type Entry } from "./entry-dialog";
import { MismatchList } from "./mismatches";
import { MoneyTotals, useZoneMoney } from "./summary";

export function MoneyPage() {
  return (
    <Shell title={t("Money")}>
      <MoneyView />
    </Shell>
  );
}

function MoneyView() {
  const zone = useZone();
  const { format } = useMoney();
  const canAct = DISPATCHERS.includes(useViewer().role);
  const today = dateIn(zone.timeZone, useNow(60_000));
  const [view, setView] = useUrlState({ from: "", to: "" });
  const range = { from: view.from || today, to: view.to || today };
  const { money, error, refetch } = useZoneMoney({ zoneId: zone.id, ...range });
  const [entry, setEntry] = useState<Entry>();

  const amount = (header: string, of: (balance: Balance) => number | null): Column<Balance> => ({
    header,
    numeric: true,
    cell: (balance) => format(of(balance)),
  });
  const tools = (owner: "rider" | "merchant"): Column<Balance> => ({
    header: "",
    cell: ({ id, name, cashHeld }) => (
      <Row justify="end">
        {canAct && owner === "rider" && (
          <Button
            size="sm"
            onClick={() =>
              setEntry({
                id,
                title: t("Cash from {name}", { name }),
                mutation: RecordHandIn,
                suggested: cashHeld,
              })
            }
          >
            {t("Hand in")}
          </Button>
        )}
        {canAct && (
          <Button
            size="sm"
            onClick={() =>
              setEntry(
                owner === "rider"
                  ? { id, title: t("Add to the pay of {name}", { name }), mutation: CorrectPay }
                  : { id, title: t("Add to the fees of {name}", { name }), mutation: CorrectFees },
              )
            }
          >
            {t("Correct")}
          </Button>
        )}
        <LinkButton size="sm" href={{ pathname: "/statement", query: { [owner]: id, ...range } }}>
          {t("Statement")}
        </LinkButton>
      </Row>
    ),
  });
  const table = (title: string, rows: Balance[], columns: Column<Balance>[]) => (
    <Card title={title}>
      <Table
        label={title}
        rows={rows}
        rowKey={({ id }) => id}
        empty={t("Nothing on these days.")}
        columns={[{ header: t("Name"), cell: ({ name }) => <bdi>{name}</bdi> }, ...columns]}
      />
    </Card>
  );

  return (
    <Page
      title={t("Money")}
      description={t("Who owes whom. A negative amount is owed to you. Tiffin takes no payments.")}
    >
      <RangePicker range={range} today={today} onChange={setView} />
      {error ? (
        <ErrorState error={error} onRetry={refetch} />
      ) : !money ? (
        <Loading />
      ) : (
        <>
          <MoneyTotals money={money} />
          <MismatchList zoneId={zone.id} today={today} canAct={canAct} onPosted={refetch} />
          {table(t("Riders"), money.riders, [
            amount(t("Pay"), ({ totals }) => totals.pay),
            ...(money.accruedPay > 0
              ? [amount(t("Hours not yet entered"), ({ accruedPay }) => accruedPay)]
              : []),
            amount(t("Tips"), ({ totals }) => totals.tips),
            amount(t("Owed to them"), ({ owed }) => owed),
            amount(t("Cash held now"), ({ cashHeld }) => cashHeld),
            tools("rider"),
          ])}
          {table(t("Merchants"), money.merchants, [
            amount(t("Cash taken"), ({ totals }) => totals.cashCollected),
            amount(t("Fees"), ({ totals }) => totals.fees),
            amount(t("Tips"), ({ totals }) => totals.tips),
            amount(t("Owed to them"), ({ owed }) => owed),
            tools("merchant"),
          ])}
        </>
      )}
      {entry && (
        <EntryDialog
          entry={entry}
          onClose={() => {
            setEntry(undefined);
            refetch();
          }}
        />
      )}
    </Page>
  );
}
