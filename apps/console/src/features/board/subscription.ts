import { graphql, type ResultOf } from "@/api";

export const BoardChanges = graphql(`
  subscription Board($zoneId: ID!) {
    board(zoneId: $zoneId) {
      full
      now
      zone {
        id
        paused
        mode
        modeEndsAt
        busyMinutes
        closed
        opensAt
        solving
        nextStageAt
        stageCount
        area {
          lat
          lon
        }
        settings {
          periodMinutes
          pickupMinutes
        }
      }
      orders {
        id
        number
        externalId
        merchantId
        riderId
        state
        kitchenState
        pinned
        unassignedReason
        overBagMinutes
        addressUnclear
        timeUnclear
        placedAt
        deliverFrom
        dueAt
        eta
        customerName
        customerPhone
        address
        to {
          lat
          lon
        }
      }
      removedOrderIds
      upcomingCount
      upcomingVersion
      riders {
        id
        name
        phone
        vehicle
        capacity
        tags
        onDuty
        stale
        farAway
        at {
          lat
          lon
        }
        estimatedAt {
          lat
          lon
        }
        positionAt
        breakMinutes
        breakEndsAt
        shiftEndsAt
        routeLocked
        leg {
          kind
          arrived
        }
        route {
          orderId
          kind
          at {
            lat
            lon
          }
          leaveAt
          arriveAt
          doneAt
          joinsVisit
        }
        routePolyline
      }
      removedRiderIds
      positions {
        riderId
        at {
          lat
          lon
        }
        reportedAt
      }
      merchants {
        id
        name
        phone
        at {
          lat
          lon
        }
      }
      removedMerchantIds
      alerts {
        id
        kind
        urgent
        message
        values
        since
        orderId
        riderId
        merchantId
        remedies
      }
      removedAlertIds
      figures {
        since
        delivered
        onTimeShare
        promisedMinutes
        clickToDoorMinutes
        riderWaitMinutes
        km
        costPerOrder
      }
    }
  }
`);

export type BoardUpdate = ResultOf<typeof BoardChanges>["board"];
export type BoardZone = BoardUpdate["zone"];
export type BoardOrder = BoardUpdate["orders"][number];
export type BoardRider = BoardUpdate["riders"][number];
export type BoardMerchant = BoardUpdate["merchants"][number];
export type BoardAlert = BoardUpdate["alerts"][number];
export type ShiftFigures = NonNullable<BoardUpdate["figures"]>;
