import { formatNumber, formatPercent } from "@/lib/format";
import { t } from "@/lib/i18n";
import { LinkButton, Notice, Stat } from "@/ui";
import type { Forecast } from "./documents";
import { formatHours } from "./labels";
import styles from "./shifts.module.css";
import { hoursOf, sumOf, type Day } from "./week";

export function WeekFigures({ forecast, days }: { forecast: Forecast; days: Day[] }) {
  const { historyDays, scoredDays, error, lastWeekError } = forecast;
  if (historyDays === 0)
    return (
      <Notice
        tone="neutral"
        action={
          <LinkButton size="sm" href="/import">
            {t("Import")}
          </LinkButton>
        }
      >
        {t("There are no past orders to forecast from. Import some, or come back after a day of orders.")}
      </Notice>
    );
  const quarters = days.flatMap((day) => day.quarters);
  const open = new Map(
    days.flatMap(({ bars }) =>
      bars.flatMap(({ shift, count }) => (shift.id && !shift.riderId ? [[shift.id, count]] : [])),
    ),
  );
  return (
    <div className={styles.figures}>
      <Stat
        label={t("Orders expected")}
        value={formatNumber(sumOf(quarters, ({ orders }) => orders))}
        hint={t(
          "From {days, plural, one {# day} other {# days}} and {booked, plural, one {# booking} other {# bookings}}",
          { days: historyDays, booked: sumOf(quarters, ({ booked }) => booked) },
        )}
      />
      <Stat
        label={t("Forecast’s miss by the hour")}
        value={formatPercent(error)}
        hint={
          error === null
            ? t("Scored after eight days of orders")
            : t("“Same as last week” missed {share}, over {days, plural, one {# day} other {# days}}", {
                share: formatPercent(lastWeekError),
                days: scoredDays,
              })
        }
      />
      <Stat
        label={t("Riders’ hours")}
        value={formatHours(hoursOf(quarters, "riders"))}
        hint={t("About {hours} needed", {
          hours: formatHours(Math.round(hoursOf(quarters, "ridersNeeded"))),
        })}
      />
      <Stat label={t("Gaps to come")} value={formatHours(hoursOf(quarters, "missing"))} />
      <Stat label={t("Open shifts")} value={formatNumber(sumOf([...open.values()], (count) => count))} />
    </div>
  );
}
