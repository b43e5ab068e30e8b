import { useEffect } from "react";
import { useQuery } from "urql";
import { graphql, type ResultOf } from "@/api";
import { MINUTE_MS } from "@/lib/time";
import { awaitsPickup } from "./order-status";
import type { OrderDetail } from "./use-order";

const OffersQuery = graphql(`
  query Offers($orderId: ID!, $first: Int!) {
    offers(orderId: $orderId, first: $first) {
      rider {
        id
        name
      }
      current
      addedCost
      eta
      lateMinutes
    }
  }
`);

export type Offer = ResultOf<typeof OffersQuery>["offers"][number];

/**
 * The riders who could take an order, cheapest first. Refetched when its rider or ETA changes, and after each
 * stage.
 */
export function useOffers(order: OrderDetail, first: number, stageCount?: number) {
  const pause = !awaitsPickup(order);
  const [{ data, error }, reload] = useQuery({
    query: OffersQuery,
    variables: { orderId: order.id, first },
    pause,
  });
  const riderId = order.rider?.id;
  const etaMinute = order.eta && Math.floor(Date.parse(order.eta) / MINUTE_MS);
  useEffect(() => {
    if (!pause) reload();
  }, [reload, pause, riderId, etaMinute, stageCount]);
  return { offers: pause ? [] : data?.offers, error };
}
