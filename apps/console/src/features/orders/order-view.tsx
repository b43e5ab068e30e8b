import { Layers, Map as MapIcon } from "lucide-react";
import { useEffect } from "react";
import { t } from "@/lib/i18n";
import { useTimeFormat } from "@/lib/time";
import { useUrlState } from "@/lib/url-state";
import { MapView, MarkerLayer, RouteLayer } from "@/map";
import { DISPATCHERS, Redirect, useSession, useViewer } from "@/session";
import { Page, Shell } from "@/shell";
import { Card, ErrorState, LinkButton, Loading, Row } from "@/ui";
import { EraseOrderButton } from "../retention/erase-order-button";
import { OrderActions } from "./order-actions";
import { OrderBadges } from "./order-badges";
import { OrderDialogs } from "./order-dialogs";
import { OrderEvents } from "./order-events";
import { OrderFacts, OrderTimes } from "./order-facts";
import { isPlannable, isUnderWay } from "./order-status";
import styles from "./orders.module.css";
import { PastAssignments } from "./past-assignments";
import { TimeSpent } from "./time-spent";
import { useOrder, type OrderDetail } from "./use-order";
import { WhyThisRider, whyTitle } from "./why-this-rider";

export function OrderView() {
  const [{ id }] = useUrlState({ id: "" });
  return <Shell title={t("Order")}>{id ? <LiveOrder id={id} /> : <Redirect to="/" />}</Shell>;
}

function LiveOrder({ id }: { id: string }) {
  const { order, error } = useOrder(id);
  const { zone, selectZone } = useSession();
  // A link may come from any zone, and the order's times must be shown in its own.
  const elsewhere = order && order.zoneId !== zone?.id ? order.zoneId : undefined;
  useEffect(() => {
    if (elsewhere) selectZone(elsewhere);
  }, [elsewhere, selectZone]);

  if (error) return <ErrorState title={t("This order cannot be shown")} error={error} />;
  return order && !elsewhere ? <OrderPage order={order} /> : <Loading />;
}

function OrderPage({ order }: { order: OrderDetail }) {
  const canAct = DISPATCHERS.includes(useViewer().role);
  const { date } = useTimeFormat();
  const { id, merchant, to } = order;
  return (
    <Page
      title={t("Order #{number}", { number: order.number })}
      description={
        <Row wrap>
          <span>{date(order.placedAt)}</span> <OrderBadges order={order} />
        </Row>
      }
      actions={
        <>
          {isUnderWay(order) && (
            <LinkButton icon={MapIcon} href={{ pathname: "/", query: { order: id } }}>
              {t("Show on the board")}
            </LinkButton>
          )}
          <LinkButton icon={Layers} href={{ pathname: "/stages", query: { order: order.number } }}>
            {t("Its stages")}
          </LinkButton>
          {!isUnderWay(order) && <EraseOrderButton orderId={id} />}
        </>
      }
    >
      <div className={styles.page}>
        <Card>
          <OrderTimes order={order} />
          <TimeSpent order={order} />
          {canAct && <OrderActions order={order} />}
          <OrderFacts order={order} />
        </Card>
        <Card title={t("History")}>
          <OrderEvents orderId={id} />
        </Card>
        <div className={styles.location}>
          <div className={styles.map}>
            <MapView label={t("The merchant and the customer")} fit={[merchant.at, to]}>
              <RouteLayer routes={[{ id, points: [merchant.at, to], dashed: true, selected: true }]} />
              <MarkerLayer
                markers={[
                  { id: merchant.id, kind: "merchant", at: merchant.at, label: merchant.name },
                  { id, kind: "customer", at: to, label: order.address ?? t("Customer") },
                ]}
              />
            </MapView>
          </div>
          {isPlannable(order) && (
            <Card title={whyTitle(order)}>
              <WhyThisRider order={order} canAct={canAct} />
            </Card>
          )}
          <PastAssignments order={order} />
        </div>
      </div>
      {canAct && <OrderDialogs />}
    </Page>
  );
}
