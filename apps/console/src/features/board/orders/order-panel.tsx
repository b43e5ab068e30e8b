import { ArrowUpRight } from "lucide-react";
import type { ReactNode } from "react";
import { useDebounced } from "@/lib/debounce";
import { t } from "@/lib/i18n";
import { ErrorState, LinkButton, Loading, Row } from "@/ui";
import { OrderActions } from "../../orders/order-actions";
import { OrderBadges } from "../../orders/order-badges";
import { OrderFacts, OrderTimes } from "../../orders/order-facts";
import { isPlannable } from "../../orders/order-status";
import { useOrder } from "../../orders/use-order";
import { WhyThisRider, whyTitle } from "../../orders/why-this-rider";

interface OrderPanelProps {
  orderId: string;
  stageCount: number;
  canAct: boolean;
  alerts: ReactNode;
}

export function OrderPanel({ orderId, stageCount, canAct, alerts }: OrderPanelProps) {
  const { order, error } = useOrder(orderId);
  // Offers are slow to compute in a large zone, so they are not requested while stepping through the list.
  const isSettled = useDebounced(order?.id) === orderId;
  if (!order)
    return error ? <ErrorState title={t("This order cannot be shown")} error={error} /> : <Loading />;
  return (
    <>
      <header>
        <Row justify="between">
          <h2>{t("Order #{number}", { number: order.number })}</h2>
          <LinkButton
            size="sm"
            variant="ghost"
            icon={ArrowUpRight}
            href={{ pathname: "/order", query: { id: order.id } }}
          >
            {t("History")}
          </LinkButton>
        </Row>
        <Row gap={1} wrap>
          <OrderBadges order={order} />
        </Row>
        <OrderTimes order={order} />
        {canAct && <OrderActions order={order} />}
      </header>
      {alerts}
      <section>
        <OrderFacts order={order} />
      </section>
      {isPlannable(order) && (
        <section>
          <h3>{whyTitle(order)}</h3>
          {isSettled ? <WhyThisRider order={order} stageCount={stageCount} canAct={canAct} /> : <Loading />}
        </section>
      )}
    </>
  );
}
