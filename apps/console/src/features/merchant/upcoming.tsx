import { CalendarClock } from "lucide-react";
import { useDayTime } from "@/lib/clock";
import { t } from "@/lib/i18n";
import { EmptyState, NameCell, Stack, Table } from "@/ui";
import type { Kitchen } from "./documents";
import styles from "./kitchen.module.css";
import { EditButton, type TicketProps } from "./ticket";

/** Booked orders. Each becomes a ticket shortly before it should be started. */
export function Upcoming({
  kitchen: { upcoming, upcomingCount },
  onEdit,
}: { kitchen: Kitchen } & Pick<TicketProps, "onEdit">) {
  const { dayTime, timeWindow } = useDayTime();
  return (
    <Stack gap={4} className={styles.page}>
      <div>
        <h2>{t("Upcoming")}</h2>
        <p className="muted">{t("Each becomes a ticket, with a sound, before it is time to start.")}</p>
      </div>
      <Table
        label={t("Upcoming")}
        rows={upcoming}
        rowKey={({ id }) => id}
        empty={
          <EmptyState icon={CalendarClock} title={t("Nothing is booked")}>
            {t("To book an order, choose Book ahead in a new delivery.")}
          </EmptyState>
        }
        columns={[
          {
            header: t("Order"),
            cell: ({ number, customerName }) => <NameCell name={`#${number}`} detail={customerName} />,
          },
          { header: t("Items"), cell: ({ items }) => <span className={styles.items}>{items ?? "–"}</span> },
          {
            header: t("Start cooking"),
            cell: ({ startCookingAt }) =>
              startCookingAt ? t("About {time}", { time: dayTime(startCookingAt) }) : "–",
          },
          {
            header: t("Delivery"),
            cell: ({ deliverFrom, dueAt }) => timeWindow(deliverFrom ?? dueAt, dueAt),
          },
          { header: "", cell: (order) => <EditButton order={order} onEdit={onEdit} /> },
        ]}
      />
      {upcomingCount > upcoming.length && (
        <p className="muted">
          {t("These are the next {count} of {upcomingCount}.", { count: upcoming.length, upcomingCount })}
        </p>
      )}
    </Stack>
  );
}
