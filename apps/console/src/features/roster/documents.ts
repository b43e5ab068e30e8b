import { graphql, type ResultOf } from "@/api";

const MerchantFields = graphql(`
  fragment MerchantFields on Merchant {
    id
    name
    address
    phone
    mode
    openingHours {
      day
      from
      to
    }
    closedDates
    maxOrdersPerQuarterHour
    maxBagMinutes
    proofOfDelivery
    needs
    archived
    at {
      lat
      lon
    }
  }
`);

export const MerchantById = graphql(
  `
    query MerchantById($id: ID!) {
      merchant(id: $id) {
        ...MerchantFields
      }
    }
  `,
  [MerchantFields],
);

export const Merchants = graphql(
  `
    query RosterMerchants($zoneId: ID!, $search: String, $after: String, $archived: Boolean) {
      page: merchants(zoneId: $zoneId, search: $search, after: $after, archived: $archived) {
        nodes {
          ...MerchantFields
        }
        pageInfo {
          endCursor
          hasNextPage
        }
      }
    }
  `,
  [MerchantFields],
);

export const CreateMerchant = graphql(`
  mutation CreateMerchant($input: CreateMerchantInput!, $requestId: String) {
    createMerchant(input: $input, requestId: $requestId) {
      id
    }
  }
`);

export const UpdateMerchant = graphql(`
  mutation UpdateMerchant($id: ID!, $input: UpdateMerchantInput!, $requestId: String) {
    updateMerchant(merchantId: $id, input: $input, requestId: $requestId) {
      id
    }
  }
`);

export const Riders = graphql(`
  query RosterRiders($zoneId: ID!, $search: String, $after: String, $archived: Boolean) {
    page: riders(zoneId: $zoneId, search: $search, after: $after, archived: $archived) {
      nodes {
        id
        name
        phone
        vehicle
        capacity
        tags
        ownMerchantId
        onDuty
        stale
        farAway
        positionAt
        archived
        shifts {
          id
          startsAt
          endsAt
        }
      }
      pageInfo {
        endCursor
        hasNextPage
      }
    }
  }
`);

export const CreateRider = graphql(`
  mutation CreateRider($input: CreateRiderInput!, $requestId: String) {
    createRider(input: $input, requestId: $requestId) {
      id
    }
  }
`);

export const UpdateRider = graphql(`
  mutation UpdateRider($id: ID!, $input: UpdateRiderInput!, $requestId: String) {
    updateRider(riderId: $id, input: $input, requestId: $requestId) {
      id
    }
  }
`);

export const SignOutRider = graphql(`
  mutation SignOutRider($id: ID!, $requestId: String) {
    signOutRider(riderId: $id, requestId: $requestId) {
      id
    }
  }
`);

export const CreateShift = graphql(`
  mutation CreateShift($riderId: ID!, $startsAt: DateTime!, $endsAt: DateTime!) {
    createShift(riderId: $riderId, startsAt: $startsAt, endsAt: $endsAt) {
      id
    }
  }
`);

export const DeleteShift = graphql(`
  mutation DeleteShift($shiftId: ID!) {
    deleteShift(shiftId: $shiftId)
  }
`);

export type Merchant = ResultOf<typeof Merchants>["page"]["nodes"][number];
export type Rider = ResultOf<typeof Riders>["page"]["nodes"][number];
