import { errorMessage, graphql, type FragmentOf } from "@/api";
import { formatNumber, formatSigned } from "@/lib/format";
import { t } from "@/lib/i18n";
import { formatMinutes, minutesBetween, useTimeFormat } from "@/lib/time";
import { Badge, Loading, Notice } from "@/ui";
import { isLate } from "./order-status";
import styles from "./orders.module.css";

export const EffectFields = graphql(`
  fragment Effect on Preview {
    problem
    costBefore {
      total
    }
    costAfter {
      total
    }
    costChange
    orders {
      order {
        id
        number
      }
      etaBefore
      etaAfter
      lateMinutesAfter
    }
  }
`);

type Effect = FragmentOf<typeof EffectFields>;

/** What a change would do to the plan's cost and to ETAs, or why it cannot be made. */
export function ChangeEffect({ effect, error }: { effect: Effect | undefined; error: unknown }) {
  const { time } = useTimeFormat();
  if (error) return <Notice tone="bad">{errorMessage(error)}</Notice>;
  if (!effect) return <Loading label={t("Working out the effect…")} />;
  if (effect.problem) return <Notice tone="bad">{effect.problem}</Notice>;
  return (
    <table className={styles.effect} aria-label={t("Effect of the change")}>
      <thead>
        <tr>
          <td />
          <th scope="col">{t("Now")}</th>
          <th scope="col">{t("After")}</th>
          <th scope="col">{t("Change")}</th>
        </tr>
      </thead>
      <tbody>
        <tr>
          <th scope="row">{t("Cost, in points")}</th>
          <td>{formatNumber(effect.costBefore.total, 2)}</td>
          <td>{formatNumber(effect.costAfter.total, 2)}</td>
          <td>
            <Change by={effect.costChange} digits={2} />
          </td>
        </tr>
        {effect.orders.map(({ order, etaBefore, etaAfter, lateMinutesAfter: lateMinutes }) => (
          <tr key={order.id}>
            <th scope="row">{t("ETA of #{number}", { number: order.number })}</th>
            <td>{time(etaBefore)}</td>
            <td data-late={isLate({ lateMinutes }) ? "" : undefined}>
              {time(etaAfter)}{" "}
              {isLate({ lateMinutes }) && (
                <small>{t("{minutes} late", { minutes: formatMinutes(lateMinutes) })}</small>
              )}
            </td>
            <td>
              {etaBefore && etaAfter && (
                <Change by={minutesBetween(etaBefore, etaAfter)} digits={0} unit={` ${t("min")}`} />
              )}
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function Change({ by, digits, unit }: { by: number; digits: number; unit?: string }) {
  const shown = Number(by.toFixed(digits));
  return (
    <Badge tone={shown > 0 ? "warn" : shown < 0 ? "good" : "neutral"}>
      {formatSigned(by, digits)}
      {unit}
    </Badge>
  );
}
