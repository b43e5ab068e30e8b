import { graphql, type ResultOf } from "@/api";

export const RiderFeed = graphql(`
  subscription RiderRoute($id: ID!) {
    rider(id: $id) {
      id
      name
      vehicle
      capacity
      onDuty
      stale
      farAway
      notices {
        orderId
        orderNumber
        report
        cause
      }
      shiftEndsAt
      routeVersion
      breakMinutes
      breakEndsAt
      hasTrackerLink
      returnsTo {
        id
      }
      zone {
        timeZone
        phoneCountry
        currency
        currencyDigits
        usesMoney
      }
      leg {
        kind
        arrived
        arriveAt
        merchant {
          id
          name
          address
          at {
            lat
            lon
          }
        }
      }
      route {
        kind
        leaveAt
        arriveAt
        doneAt
        km
        at {
          lat
          lon
        }
        order {
          id
          number
          items
          note
          address
          addressUnclear
          doorEstimated
          customerName
          customerPhone
          size
          deliverFrom
          dueAt
          kitchenState
          cashToCollect
          proofMethod
          pinTriesLeft
          trackingUrl
          internationalPhone
          readyEstimate {
            median
          }
          merchant {
            id
            name
            address
            phone
          }
        }
      }
    }
  }
`);

export const SetOnDuty = graphql(`
  mutation SetOnDuty($riderId: ID!, $onDuty: Boolean!, $at: DateTime, $sentAt: DateTime, $requestId: String) {
    setOnDuty(riderId: $riderId, onDuty: $onDuty, at: $at, sentAt: $sentAt, requestId: $requestId) {
      id
    }
  }
`);

export const ReportPosition = graphql(`
  mutation ReportPosition($riderId: ID!, $position: PointInput!, $accuracyMeters: Float) {
    reportPosition(riderId: $riderId, position: $position, accuracyMeters: $accuracyMeters) {
      __typename
    }
  }
`);

export const ReportArrived = graphql(`
  mutation ReportArrived(
    $riderId: ID!
    $orderId: ID!
    $stop: StopKind!
    $at: DateTime
    $sentAt: DateTime
    $requestId: String
  ) {
    reportArrived(
      riderId: $riderId
      orderId: $orderId
      kind: $stop
      at: $at
      sentAt: $sentAt
      requestId: $requestId
    ) {
      id
    }
  }
`);

export const ReportPickedUp = graphql(`
  mutation ReportPickedUp(
    $riderId: ID!
    $orderIds: [ID!]!
    $at: DateTime
    $sentAt: DateTime
    $requestId: String
  ) {
    reportPickedUp(riderId: $riderId, orderIds: $orderIds, at: $at, sentAt: $sentAt, requestId: $requestId) {
      id
    }
  }
`);

export const ReportDelivered = graphql(`
  mutation ReportDelivered(
    $riderId: ID!
    $orderId: ID!
    $pin: String
    $image: String
    $noProofReason: String
    $cashCollected: Int
    $at: DateTime
    $sentAt: DateTime
    $requestId: String
  ) {
    reportDelivered(
      riderId: $riderId
      orderId: $orderId
      pin: $pin
      image: $image
      noProofReason: $noProofReason
      cashCollected: $cashCollected
      at: $at
      sentAt: $sentAt
      requestId: $requestId
    ) {
      id
    }
  }
`);

export const ReportFailed = graphql(`
  mutation ReportFailed(
    $riderId: ID!
    $orderId: ID!
    $reason: String!
    $refused: Boolean!
    $at: DateTime
    $sentAt: DateTime
    $requestId: String
  ) {
    reportFailed(
      riderId: $riderId
      orderId: $orderId
      reason: $reason
      refused: $refused
      at: $at
      sentAt: $sentAt
      requestId: $requestId
    ) {
      id
    }
  }
`);

export const DeclineOrder = graphql(`
  mutation DeclineOrder(
    $riderId: ID!
    $orderId: ID!
    $reason: String!
    $at: DateTime
    $sentAt: DateTime
    $requestId: String
  ) {
    declineOrder(
      riderId: $riderId
      orderId: $orderId
      reason: $reason
      at: $at
      sentAt: $sentAt
      requestId: $requestId
    ) {
      id
    }
  }
`);

export const DismissNotice = graphql(`
  mutation DismissRiderNotice($riderId: ID!, $orderId: ID, $requestId: String) {
    dismissRiderNotice(riderId: $riderId, orderId: $orderId, requestId: $requestId) {
      id
    }
  }
`);

export const UndoReport = graphql(`
  mutation UndoRiderReport(
    $riderId: ID!
    $orderId: ID!
    $report: UndoableReport!
    $at: DateTime
    $sentAt: DateTime
    $requestId: String
  ) {
    undoRiderReport(
      riderId: $riderId
      orderId: $orderId
      report: $report
      at: $at
      sentAt: $sentAt
      requestId: $requestId
    ) {
      id
    }
  }
`);

export const TakeBreak = graphql(`
  mutation TakeBreak($riderId: ID!, $minutes: Int!, $requestId: String) {
    takeBreak(riderId: $riderId, minutes: $minutes, requestId: $requestId) {
      id
    }
  }
`);

export const EndBreak = graphql(`
  mutation EndBreak($riderId: ID!, $requestId: String) {
    endBreak(riderId: $riderId, requestId: $requestId) {
      id
    }
  }
`);

export type Rider = ResultOf<typeof RiderFeed>["rider"];
export type Stop = Rider["route"][number];
export type Order = Stop["order"];
