import { useEffect } from "react";
import { useQuery } from "urql";
import { graphql, type ResultOf } from "@/api";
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

/** The riders who could take an order, cheapest first. They are worked out again when it changes rider, and after a stage. */
export function useOffers(order: OrderDetail, first: number, stageCount?: number) {
  const pause = !awaitsPickup(order);
  const [{ data, error }, reload] = useQuery({
    query: OffersQuery,
    variables: { orderId: order.id, first },
    pause,
  });
  const riderId = order.rider?.id;
  useEffect(() => {
    if (!pause) reload();
  }, [reload, pause, riderId, stageCount]);
  return { offers: pause ? [] : data?.offers, error };
}
