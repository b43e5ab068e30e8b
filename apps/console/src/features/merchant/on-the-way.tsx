import { useQuery } from "urql";
import { errorMessage, graphql, useRefetch } from "@/api";
import { t } from "@/lib/i18n";
import { useTimeFormat } from "@/lib/time";
import { Row } from "@/ui";
import type { Kitchen } from "./documents";
import { EditButton, type TicketProps } from "./ticket";
import { SendLink } from "../orders/send-link";

const CarriedOrders = graphql(`
  query CarriedOrders($zoneId: ID!, $merchantId: ID!) {
    orders(zoneId: $zoneId, merchantId: $merchantId, states: [PICKED_UP]) {
      nodes {
        id
        number
        customerName
        address
        eta
        trackingUrl
        customerPhone
        internationalPhone
      }
    }
  }
`);

/** Orders that riders have picked up. They can still be edited, as when a customer rings with another address. */
export function OnTheWay({
  kitchen: { merchant, orders },
  editingId,
  onEdit,
}: { kitchen: Kitchen; editingId: string } & Pick<TicketProps, "onEdit">) {
  const { time } = useTimeFormat();
  const [{ data, error }, refetch] = useQuery({
    query: CarriedOrders,
    variables: { zoneId: merchant.zone.id, merchantId: merchant.id },
  });
  // These orders are not in the live feed, so they are read again when a ticket leaves or an edit ends.
  useRefetch(refetch, [editingId, ...orders.map(({ id }) => id)].sort().join());
  if (!error && !data?.orders.nodes.length) return null;
  return (
    <section aria-label={t("On the way")}>
      <h2>{t("On the way")}</h2>
      {error && <p className="muted">{errorMessage(error)}</p>}
      {data?.orders.nodes.map((order) => (
        <Row key={order.id} wrap>
          <strong className="num">#{order.number}</strong>
          <bdi className="truncate" style={{ flex: 1 }}>
            {order.customerName ?? order.address}
          </bdi>
          <span className="num muted">{time(order.eta)}</span>
          <EditButton order={order} onEdit={onEdit} />
          <SendLink order={order} merchantName={merchant.name} />
        </Row>
      ))}
    </section>
  );
}
