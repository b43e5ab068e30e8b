import { CalendarClock } from "lucide-react";
import { useDayTime } from "@/lib/clock";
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
        <h2>Upcoming</h2>
        <p className="muted">Each becomes a ticket, with a sound, before it is time to start.</p>
      </div>
      <Table
        label="Upcoming"
        rows={upcoming}
        rowKey={({ id }) => id}
        empty={
          <EmptyState icon={CalendarClock} title="Nothing is booked">
            To book an order, choose Book ahead in a new delivery.
          </EmptyState>
        }
        columns={[
          {
            header: "Order",
            cell: ({ number, customerName }) => <NameCell name={`#${number}`} detail={customerName} />,
          },
          { header: "Items", cell: ({ items }) => <span className={styles.items}>{items ?? "–"}</span> },
          {
            header: "Start cooking",
            cell: ({ startCookingAt }) => (startCookingAt ? `About ${dayTime(startCookingAt)}` : "–"),
          },
          { header: "Delivery", cell: ({ deliverFrom, dueAt }) => timeWindow(deliverFrom ?? dueAt, dueAt) },
          { header: "", cell: (order) => <EditButton order={order} onEdit={onEdit} /> },
        ]}
      />
      {upcomingCount > upcoming.length && (
        <p className="muted">
          These are the next {upcoming.length} of {upcomingCount}.
        </p>
      )}
    </Stack>
  );
}
