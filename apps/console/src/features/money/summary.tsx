import { useQuery } from "urql";
import { useRefetch } from "@/api";
import { useNow } from "@/lib/clock";
import { t } from "@/lib/i18n";
import { useMoney } from "@/lib/money";
import { dateIn } from "@/lib/zone-days";
import { useZone } from "@/session";
import { Card, ErrorState, Stat } from "@/ui";
import { ZoneMoney, type Money } from "./documents";
import styles from "./money.module.css";

export function useZoneMoney(scope: { zoneId: string; from: string; to: string }, trigger?: unknown) {
  const [{ data, error }, refetch] = useQuery({ query: ZoneMoney, variables: scope });
  useRefetch(refetch, trigger);
  return { money: data?.zoneMoney, error, refetch };
}

const perOrder = (money: Money | undefined, total: "fees" | "pay") =>
  money?.orderCount ? money.totals[total] / money.orderCount : null;

export function MoneyTotals({ money }: { money: Money }) {
  const { format } = useMoney();
  const { fees, pay, tips, cashCollected, cashHandedIn } = money.totals;
  return (
    <Card>
      <div className={styles.totals} role="group" aria-label={t("Money")}>
        <Stat
          label={t("Fees")}
          value={format(fees)}
          hint={t("{amount} an order", { amount: format(perOrder(money, "fees")) })}
        />
        <Stat
          label={t("Pay")}
          value={format(pay)}
          hint={t("{amount} an order", { amount: format(perOrder(money, "pay")) })}
        />
        <Stat label={t("Fees less pay")} value={format(fees - pay)} />
        <Stat label={t("Tips")} value={format(tips)} />
        <Stat
          label={t("Cash taken")}
          value={format(cashCollected)}
          hint={t("{amount} handed in", { amount: format(cashHandedIn) })}
        />
      </div>
      {money.accruedPay > 0 && (
        <p className="muted">
          {t(
            "Pay leaves out {amount} for the hours of riders still on duty. It is entered when they go off.",
            { amount: format(money.accruedPay) },
          )}
        </p>
      )}
    </Card>
  );
}

export function MoneySummary({ scope }: { scope: Parameters<typeof useZoneMoney>[0] }) {
  const { money, error, refetch } = useZoneMoney(scope);
  return error ? <ErrorState error={error} onRetry={refetch} /> : money && <MoneyTotals money={money} />;
}

/** An item of the board's list of figures. It follows the first delivery at once, and later ones by polling. */
export function MoneyFigures({ hasDeliveries }: { hasDeliveries: boolean }) {
  const zone = useZone();
  const { format } = useMoney();
  const today = dateIn(zone.timeZone, useNow(60_000));
  const { money } = useZoneMoney({ zoneId: zone.id, from: today, to: today }, hasDeliveries);
  return (
    <div title={t("Today’s means")}>
      <dt>{t("Fee / pay an order")}</dt>
      <dd>
        {format(perOrder(money, "fees"))} / {format(perOrder(money, "pay"))}
      </dd>
    </div>
  );
}
