import { ChefHat } from "lucide-react";
import { type ReactNode } from "react";
import { useNow } from "@/lib/clock";
import { t } from "@/lib/i18n";
import { EmptyState } from "@/ui";
import type { Order } from "./documents";
import styles from "./kitchen.module.css";
import { Ticket, type TicketProps } from "./ticket";
import { useStableTickets } from "./use-stable-tickets";

interface TicketsProps extends Pick<TicketProps, "onReport" | "onEdit"> {
  orders: readonly Order[];
  paused: boolean;
  /** Goes under the orders that are ready. */
  children: ReactNode;
}

export function Tickets({ orders, paused, onReport, onEdit, children }: TicketsProps) {
  const now = useNow();
  const { cooking, ready, freeze } = useStableTickets(orders);
  return (
    <div className={styles.columns} onClickCapture={freeze}>
      <section aria-label={t("To cook")}>
        <h2>
          {t("To cook")}{" "}
          <span>
            {cooking.length > 1 && t("{count} orders, in the order to start them", { count: cooking.length })}
          </span>
        </h2>
        {cooking.length === 0 ? (
          <EmptyState icon={ChefHat} title={t("Nothing to cook")}>
            {paused
              ? t("You are paused. Open again to take orders.")
              : t("Keep this page open. A new order appears here, with a sound.")}
          </EmptyState>
        ) : (
          <div className={styles.tickets}>
            {cooking.map((order) => (
              <Ticket key={order.id} order={order} now={now} onReport={onReport} onEdit={onEdit} />
            ))}
          </div>
        )}
      </section>
      <section aria-label={t("Waiting for a rider")} className={styles.ready}>
        <h2>
          {t("Waiting for a rider")} <span>{ready.length > 0 && ready.length}</span>
        </h2>
        {ready.length === 0 && (
          <p className="muted">{t("Food that is ready stays here until it is picked up.")}</p>
        )}
        {ready.map((order) => (
          <Ticket key={order.id} order={order} now={now} onReport={onReport} onEdit={onEdit} compact />
        ))}
        {children}
      </section>
    </div>
  );
}
