import { graphql, type ResultOf } from "@/api";

export const ForecastQuery = graphql(`
  query OrderForecast($zoneId: ID!, $week: String!) {
    orderForecast(zoneId: $zoneId, week: $week) {
      historyDays
      scoredDays
      error
      lastWeekError
      quarters {
        startsAt
        orders
        booked
        ridersNeeded
      }
    }
  }
`);

export const RotaQuery = graphql(`
  query Rota($zoneId: ID!, $week: String!) {
    rota(zoneId: $zoneId, week: $week) {
      id
      riderId
      riderName
      startsAt
      endsAt
    }
  }
`);

export const ProposalQuery = graphql(`
  query ShiftProposal($zoneId: ID!, $week: String!) {
    shiftProposal(zoneId: $zoneId, week: $week) {
      id
      state
      progress
      failure
      createdAt
      startsAt
      appliedAt
      hoursWithRidersShifts
      hours
      onTimeShare
      minMinutes
      maxMinutes
      result {
        reached
        currency
        currencyDigits
        shifts {
          startsAt
          endsAt
        }
        proposed {
          hours
          orderCount
          undeliveredCount
          onTimeShare
          deliveryMinutes
          pay
        }
        present {
          hours
          orderCount
          undeliveredCount
          onTimeShare
          deliveryMinutes
          pay
        }
      }
    }
  }
`);

export const AddOpenShifts = graphql(`
  mutation AddOpenShifts(
    $zoneId: ID!
    $startsAt: DateTime!
    $endsAt: DateTime!
    $count: Int!
    $requestId: String
  ) {
    addOpenShifts(
      zoneId: $zoneId
      startsAt: $startsAt
      endsAt: $endsAt
      count: $count
      requestId: $requestId
    ) {
      id
    }
  }
`);

export const UpdateShift = graphql(`
  mutation UpdateShift($shiftId: ID!, $input: UpdateShiftInput!) {
    updateShift(shiftId: $shiftId, input: $input) {
      id
    }
  }
`);

export const UpdateOpenShift = graphql(`
  mutation UpdateOpenShift($shiftId: ID!, $input: UpdateShiftInput!) {
    updateOpenShift(shiftId: $shiftId, input: $input) {
      id
    }
  }
`);

export const DeleteOpenShift = graphql(`
  mutation DeleteOpenShift($shiftId: ID!) {
    deleteOpenShift(shiftId: $shiftId)
  }
`);

const RotaChangeFields = graphql(`
  fragment RotaChangeFields on RotaChange {
    added
    removed
    alreadyThere
    past
    archived
    clashing
  }
`);

export const CopyLastWeek = graphql(
  `
    mutation CopyLastWeek($zoneId: ID!, $week: String!) {
      change: copyLastWeek(zoneId: $zoneId, week: $week) {
        ...RotaChangeFields
      }
    }
  `,
  [RotaChangeFields],
);

export const ProposeShifts = graphql(`
  mutation ProposeShifts($zoneId: ID!, $week: String!, $input: ShiftGoalInput!) {
    proposeShifts(zoneId: $zoneId, week: $week, input: $input) {
      id
    }
  }
`);

export const DiscardProposal = graphql(`
  mutation DiscardShiftProposal($proposalId: ID!) {
    discardShiftProposal(proposalId: $proposalId)
  }
`);

export const ApplyProposal = graphql(
  `
    mutation ApplyShiftProposal($proposalId: ID!, $replaceRidersShifts: Boolean!) {
      change: applyShiftProposal(proposalId: $proposalId, replaceRidersShifts: $replaceRidersShifts) {
        ...RotaChangeFields
      }
    }
  `,
  [RotaChangeFields],
);

export const RiderShiftsQuery = graphql(`
  query RiderShifts($riderId: ID!) {
    rider(id: $riderId) {
      shifts {
        id
        startsAt
        endsAt
      }
    }
    openShifts(riderId: $riderId) {
      id
      startsAt
      endsAt
    }
  }
`);

export const TakeOpenShift = graphql(`
  mutation TakeOpenShift($shiftId: ID!, $riderId: ID!) {
    takeOpenShift(shiftId: $shiftId, riderId: $riderId) {
      id
    }
  }
`);

export type Forecast = ResultOf<typeof ForecastQuery>["orderForecast"];
export type RotaShift = ResultOf<typeof RotaQuery>["rota"][number];
export type Proposal = NonNullable<ResultOf<typeof ProposalQuery>["shiftProposal"]>;
export type RotaChange = ResultOf<typeof CopyLastWeek>["change"];

export interface WeekScope {
  zoneId: string;
  /** Its Monday, as YYYY-MM-DD. */
  week: string;
}
