import { graphql, type ResultOf } from "@/api";

export const PlaceOrder = graphql(`
  mutation PlacePhoneOrder($input: PlaceOrderInput!, $requestId: String) {
    placeOrder(input: $input, requestId: $requestId) {
      id
      number
      addressUnclear
      deliverFrom
      dueAt
    }
  }
`);

export const UpdateOrder = graphql(`
  mutation UpdateOrder($orderId: ID!, $input: UpdateOrderInput!, $requestId: String) {
    updateOrder(orderId: $orderId, input: $input, requestId: $requestId) {
      id
    }
  }
`);

/** The fields that can be edited. The order's panel reads them through this fragment too. */
export const EditableFields = graphql(`
  fragment EditableFields on Order {
    customerName
    customerPhone
    address
    note
    items
    size
    deliverFrom
    dueAt
    maxBagMinutes
    needs
    cashToCollect
    tip
    to {
      lat
      lon
    }
  }
`);

export const EditableOrderQuery = graphql(
  `
    query EditableOrder($id: ID!) {
      order(id: $id) {
        id
        number
        state
        zoneId
        merchantId
        addressUnclear
        doorEstimated
        timeUnclear
        shopWarning
        shopOwed
        trackingUrl
        internationalPhone
        merchant {
          name
        }
        ...EditableFields
      }
    }
  `,
  [EditableFields],
);

export const MerchantPlace = graphql(`
  query MerchantPlace($id: ID!) {
    merchant(id: $id) {
      id
      name
      at {
        lat
        lon
      }
      zone {
        area {
          lat
          lon
        }
      }
    }
  }
`);

export const ReturningCustomer = graphql(`
  query ReturningCustomer($merchantId: ID!, $phone: String!) {
    returningCustomer(merchantId: $merchantId, phone: $phone) {
      customerName
      address
      note
      doorInDoubt
      doorEstimated
      to {
        lat
        lon
      }
    }
  }
`);

export const QuoteDelivery = graphql(`
  query QuoteDelivery($input: QuoteDeliveryInput!) {
    quoteDelivery(input: $input) {
      servable
      reason
      kitchenFreeAt
      message
      pickupAt
      eta
      etaLow
      etaHigh
      km
      fee
      overBagMinutes
      overbooked {
        orderCount
        capacity
      }
    }
  }
`);

export type EditableOrder = ResultOf<typeof EditableOrderQuery>["order"];
