import { useNow } from "@/lib/clock";
import { t } from "@/lib/i18n";
import { formatMinutes, minutesBetween } from "@/lib/time";
import { Badge, Row } from "@/ui";
import type { Kitchen } from "./documents";

/** The merchant's own drivers, and when each will be back. */
export function Drivers({ drivers }: Pick<Kitchen, "drivers">) {
  const now = useNow();
  if (drivers.length === 0) return null;

  function whereabouts({ backAt, onBreak }: Kitchen["drivers"][number]) {
    if (!backAt) return <Badge tone="good">{t("Here")}</Badge>;
    const back = t("Back in {minutes}", { minutes: formatMinutes(Math.max(1, minutesBetween(now, backAt))) });
    return onBreak ? `${t("On a break")} · ${back}` : back;
  }

  return (
    <section aria-label={t("Your drivers")}>
      <h2>{t("Your drivers")}</h2>
      {drivers.map((driver) => (
        <Row key={driver.id} justify="between" wrap>
          <bdi className="truncate">{driver.name}</bdi>
          <span className="num">{whereabouts(driver)}</span>
        </Row>
      ))}
    </section>
  );
}
