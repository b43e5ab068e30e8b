import { CalendarClock } from "lucide-react";
import { t } from "@/lib/i18n";
import { Button, Row } from "@/ui";
import styles from "./orders.module.css";
import { useUpcomingOrders, type UpcomingScope } from "./upcoming-orders";

/** Points from a search in another list to the booked orders that it also finds. */
export function UpcomingMatches({ onShow, ...scope }: UpcomingScope & { onShow: () => void }) {
  const { data, isCurrent } = useUpcomingOrders(scope);
  const count = (isCurrent && data?.upcomingOrders.nodes.length) || 0;
  if (count === 0) return null;
  return (
    <Row justify="center" className={styles.actions}>
      <Button icon={CalendarClock} onClick={onShow}>
        {t("{count, plural, one {# booked order matches} other {# booked orders match}}", { count })}
      </Button>
    </Row>
  );
}
