import { graphql, useSubscription, type ResultOf } from "@/api";
import { EditableFields } from "./form/documents";

const OrderChanges = graphql(
  `
    subscription OrderDetail($id: ID!) {
      order(id: $id) {
        id
        number
        externalId
        zoneId
        state
        kitchenState
        pinned
        ...EditableFields
        placedAt
        booked
        addressUnclear
        doorEstimated
        pinnedByCustomer
        timeUnclear

        startCookingAt
        bagLimitMinutes
        overBagMinutes

        eta
        lateMinutes
        readyAt
        riderEta
        pickedUpAt
        closedAt
        closeReason
        delayMinutes
        readyEstimate {
          low
          median
          high
        }
        timeSpent {
          heldMinutes
          kitchenMinutes
          expectedKitchenMinutes
          counterMinutes
          expectedCounterMinutes
          bagMinutes
          expectedBagMinutes
          detourMinutes
        }
        unassignedMessage
        trackingToken
        trackingUrl
        internationalPhone
        proofMethod
        proofSkipped
        canUndoRiderReport
        cashCollected
        fee
        riderPay
        merchant {
          id
          name
          needs
          phone
          at {
            lat
            lon
          }
        }
        rider {
          id
          name
          phone
        }
      }
    }
  `,
  [EditableFields],
);

export type OrderDetail = ResultOf<typeof OrderChanges>["order"];

/** One order, kept up to date. */
export function useOrder(id: string) {
  const { data, error } = useSubscription(OrderChanges, { id });
  return { order: data?.order, error };
}
