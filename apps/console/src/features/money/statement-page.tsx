import { ArrowLeft, Printer } from "lucide-react";
import { useQuery } from "urql";
import { useNow } from "@/lib/clock";
import { t } from "@/lib/i18n";
import { moneyFormat } from "@/lib/money";
import { useTimeFormat } from "@/lib/time";
import { useUrlState } from "@/lib/url-state";
import { useZoneRules } from "@/lib/time-zones";
import { dateIn } from "@/lib/zone-days";
import { Guard, homeOf, STAFF, useViewer } from "@/session";
import { PageTitle } from "@/shell";
import { Button, Card, ErrorState, LinkButton, Loading, Row, Stat, Table } from "@/ui";
import { RangePicker } from "../analytics/range-picker";
import { DownloadButton } from "../history/download-button";
import { MerchantStatement, MerchantZone, RiderStatement, RiderZone, type Statement } from "./documents";
import { ENTRY_KINDS } from "./entry-kinds";
import styles from "./money.module.css";

/** A rider's or a merchant's statement. It has no frame, so that it prints as it is. */
export function StatementPage() {
  return (
    <Guard roles={[...STAFF, "RIDER", "MERCHANT"]}>
      <PageTitle title={t("Statement")} />
      <main className={styles.statement}>
        <Owner />
      </main>
    </Guard>
  );
}

function Owner() {
  const viewer = useViewer();
  const [view] = useUrlState({ rider: "", merchant: "" });
  const id = viewer.riderId ?? viewer.merchantId ?? (view.rider || view.merchant);
  const isRider = id === (viewer.riderId ?? view.rider);
  const [{ data, error }, retry] = useQuery({ query: isRider ? RiderZone : MerchantZone, variables: { id } });
  const rules = useZoneRules(data?.owner.zone.timeZone);
  if (!data || !rules) return error ? <ErrorState error={error} onRetry={retry} /> : <Loading />;
  return <StatementView id={id} isRider={isRider} zone={data.owner.zone} />;
}

function StatementView({
  id,
  isRider,
  zone,
}: {
  id: string;
  isRider: boolean;
  zone: { name: string; timeZone: string };
}) {
  const { role } = useViewer();
  const today = dateIn(zone.timeZone, useNow(60_000));
  const [view, setView] = useUrlState({ from: "", to: "" });
  const range = { from: view.from || today, to: view.to || today };
  const [{ data, error, fetching }, retry] = useQuery({
    query: isRider ? RiderStatement : MerchantStatement,
    variables: { id, ...range },
  });
  const statement = fetching ? undefined : data?.statement;
  const { date } = useTimeFormat("UTC");
  return (
    <>
      <Row wrap justify="between" className={styles.controls}>
        <LinkButton
          variant="ghost"
          icon={ArrowLeft}
          href={STAFF.includes(role) ? { pathname: "/money", query: range } : homeOf(role)}
        >
          {t("Go back")}
        </LinkButton>
        {statement && (
          <Row>
            <DownloadButton
              fileName={`statement-${range.from}-to-${range.to}.csv`}
              read={() => Promise.resolve([statement.csv])}
            >
              CSV
            </DownloadButton>
            <Button icon={Printer} onClick={() => print()}>
              {t("Print")}
            </Button>
          </Row>
        )}
        <RangePicker range={range} today={today} onChange={setView} />
      </Row>
      {error ? (
        <ErrorState error={error} onRetry={retry} />
      ) : !statement ? (
        <Loading />
      ) : (
        <>
          <header>
            <h1>{t("Statement for {name}", { name: statement.name })}</h1>
            <p className="muted">
              <bdi>{zone.name}</bdi> · {date(range.from)} – {date(range.to)}
            </p>
          </header>
          <Entries statement={statement} isRider={isRider} timeZone={zone.timeZone} />
        </>
      )}
    </>
  );
}

function Entries({
  statement,
  isRider,
  timeZone,
}: {
  statement: Statement;
  isRider: boolean;
  timeZone: string;
}) {
  const { format } = moneyFormat(statement);
  const { dateTime } = useTimeFormat(timeZone);
  const { totals, owed, name } = statement;
  return (
    <>
      <Card>
        <div className={styles.totals}>
          <Stat
            label={owed < 0 ? t("Owed by {name}", { name }) : t("Owed to {name}", { name })}
            value={format(Math.abs(owed))}
            hint={isRider ? t("Pay and tips") : t("Cash less fees and tips")}
          />
          {isRider ? (
            <Stat
              label={t("Pay")}
              value={format(totals.pay)}
              hint={
                statement.accruedPay > 0 &&
                t("And {amount} so far for duty not yet ended", { amount: format(statement.accruedPay) })
              }
            />
          ) : (
            <Stat label={t("Fees")} value={format(totals.fees)} />
          )}
          <Stat label={t("Tips")} value={format(totals.tips)} />
          <Stat
            label={t("Cash taken")}
            value={format(totals.cashCollected)}
            hint={isRider && t("{amount} handed in", { amount: format(totals.cashHandedIn) })}
          />
          {isRider && <Stat label={t("Cash held now")} value={format(statement.cashHeld)} />}
        </div>
      </Card>
      <Table
        label={t("Statement")}
        rows={statement.entries}
        rowKey={(_, index) => index}
        empty={t("Nothing on these days.")}
        columns={[
          { header: t("Time"), cell: ({ at }) => dateTime(at) },
          { header: t("Order"), cell: ({ orderNumber }) => orderNumber && `#${orderNumber}` },
          {
            header: t("Entry"),
            cell: ({ kind, note }) => (
              <>
                {ENTRY_KINDS[kind]} <bdi className="muted">{note}</bdi>
              </>
            ),
          },
          { header: t("Amount"), numeric: true, cell: ({ amount }) => format(amount) },
        ]}
      />
    </>
  );
}
