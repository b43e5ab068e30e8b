import { graphql, type FragmentOf, type ResultOf, type VariablesOf } from "@/api";

export const CostFields = graphql(`
  fragment CostFields on CostTerms {
    distance
    waiting
    overtime
    delivery
    total
  }
`);

const StageFigures = graphql(
  `
    fragment StageFigures on Stage {
      id
      number
      trigger
      startedAt
      algorithm
      solveSeconds
      solverFallback
      roadFallback
      orderCount
      newOrderCount
      carriedCount
      reassignedCount
      unassignedCount
      lateCount
      usedRiderCount
      kmPerOrder
      cost {
        ...CostFields
      }
    }
  `,
  [CostFields],
);

const PlanFields = graphql(`
  fragment PlanFields on StagePlan {
    routes {
      riderId
      rider {
        name
      }
      from {
        lat
        lon
      }
      km
      stops {
        orderId
        kind
        doneAt
        waitMinutes
      }
    }
    orders {
      orderId
      orderNumber
      merchantId
      merchant {
        name
      }
      from {
        lat
        lon
      }
      to {
        lat
        lon
      }
      carried
      dueAt
      riderId
      deliverAt
      unassignedReason
    }
  }
`);

const ChangeFields = graphql(`
  fragment ChangeFields on StageChange {
    orderId
    orderNumber
    kind
    fromRider {
      name
    }
    toRider {
      name
    }
    movedBy
    delayMinutes
  }
`);

export const Stages = graphql(
  `
    query Stages($zoneId: ID!, $filter: StageFilter, $after: String) {
      stages(zoneId: $zoneId, filter: $filter, after: $after) {
        nodes {
          ...StageFigures
        }
        pageInfo {
          endCursor
          hasNextPage
        }
      }
    }
  `,
  [StageFigures],
);

export const StagesCsv = graphql(`
  query StagesCsv($zoneId: ID!, $filter: StageFilter, $after: String) {
    part: stagesCsv(zoneId: $zoneId, filter: $filter, after: $after) {
      text
      next
    }
  }
`);

export const StageByNumber = graphql(
  `
    query StageByNumber($zoneId: ID!, $number: Int!) {
      stage: stageByNumber(zoneId: $zoneId, number: $number) {
        ...StageFigures
        coarsenedAt
        seed
        iterations
        riderCount
        km
        waitMinutes
        weights {
          perKm
          perWaitMinute
          overtime
          refusal
          perDeliveryMinute
        }
        plan {
          ...PlanFields
        }
        changes {
          ...ChangeFields
        }
      }
    }
  `,
  [StageFigures, PlanFields, ChangeFields],
);

export const RouteLines = graphql(`
  query RouteLines($id: ID!, $riderIds: [ID!]) {
    stage(id: $id) {
      id
      routeLines(riderIds: $riderIds) {
        riderId
        polyline
      }
    }
  }
`);

export const StageSample = graphql(`
  query StageSample($zoneId: ID!, $from: DateTime!, $to: DateTime!) {
    stageSample(zoneId: $zoneId, from: $from, to: $to) {
      number
      startedAt
      orderCount
      lateCount
    }
  }
`);

export const ProblemFile = graphql(`
  query ProblemFile($id: ID!) {
    stage(id: $id) {
      problemFile
    }
  }
`);

export const RoutesCsv = graphql(`
  query RoutesCsv($id: ID!) {
    stage(id: $id) {
      routesCsv
    }
  }
`);

const OutcomeFields = graphql(
  `
    fragment OutcomeFields on WhatIfOutcome {
      algorithm
      solveSeconds
      km
      waitMinutes
      lateCount
      unassignedCount
      deliveryMinutes
      costByStageWeights {
        ...CostFields
      }
      costByNewWeights {
        total
      }
      plan {
        ...PlanFields
      }
    }
  `,
  [CostFields, PlanFields],
);

export const WhatIfQuery = graphql(
  `
    query WhatIf($stageId: ID!, $input: WhatIfInput!) {
      whatIf(stageId: $stageId, input: $input) {
        recorded {
          ...OutcomeFields
        }
        alternative {
          ...OutcomeFields
        }
        changes {
          ...ChangeFields
        }
      }
    }
  `,
  [OutcomeFields, ChangeFields],
);

export const StagesFinished = graphql(`
  subscription StagesFinished($zoneId: ID!) {
    stagesFinished(zoneId: $zoneId) {
      number
    }
  }
`);

export type Cost = FragmentOf<typeof CostFields>;
export type ListedStage = FragmentOf<typeof StageFigures>;
export type Stage = NonNullable<ResultOf<typeof StageByNumber>["stage"]>;
export type StageFilter = NonNullable<VariablesOf<typeof Stages>["filter"]>;
export type SampledStage = ResultOf<typeof StageSample>["stageSample"][number];
export type Plan = FragmentOf<typeof PlanFields>;
export type PlannedOrder = Plan["orders"][number];
export type Change = FragmentOf<typeof ChangeFields>;
export type Outcome = FragmentOf<typeof OutcomeFields>;
export type WhatIf = ResultOf<typeof WhatIfQuery>["whatIf"];
export type WhatIfInput = VariablesOf<typeof WhatIfQuery>["input"];
