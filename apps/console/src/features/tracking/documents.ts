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
      doorEstimated
      pinnedByCustomer
      pinArea {
        lat
        lon
      }
      timeUnclear
      to {
        lat
        lon
      }
    }
  }
`);

export const PlacePin = graphql(`
  mutation PlacePin($token: String!, $to: PointInput!, $requestId: String) {
    placePin(token: $token, to: $to, requestId: $requestId) {
      number
    }
  }
`);

export type Tracking = NonNullable<ResultOf<typeof TrackingFeed>["tracking"]>;
