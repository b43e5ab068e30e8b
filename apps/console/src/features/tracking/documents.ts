import { graphql, type ResultOf } from "@/api";

export const TrackingFeed = graphql(`
  subscription Tracking($token: String!) {
    tracking(token: $token) {
      number
      state
      kitchenState
      timeZone
      country
      merchantName
      riderName
      placedAt
      pickedUpAt
      closedAt
      deliverFrom
      dueAt
      eta
      etaLow
      etaHigh
      merchantAt {
        lat
        lon
      }
      riderAt {
        lat
        lon
      }
      estimatedRiderAt {
        lat
        lon
      }
      deliveryPin
      addressUnclear
      timeUnclear
      to {
        lat
        lon
      }
    }
  }
`);

export type Tracking = NonNullable<ResultOf<typeof TrackingFeed>["tracking"]>;
