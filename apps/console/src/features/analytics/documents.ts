import { graphql, type FragmentOf, type ResultOf } from "@/api";
import { CostFields } from "../history/documents";

const FigureFields = graphql(
  `
    fragment FigureFields on OrderFigures {
      placedCount
      deliveredCount
      lateCount
      promisedMinutes
      refusedCount
      failedCount
      cancelledCount
      km
      co2Kg
      costPerOrder
      cost {
        ...CostFields
      }
      actual {
        onTimeShare
        deliveryMinutes
        kmPerOrder
        waitMinutesPerOrder
      }
      planned {
        onTimeShare
        deliveryMinutes
        kmPerOrder
        waitMinutesPerOrder
      }
      eta {
        errorMinutes
        biasMinutes
        windowHeldShare
        windowMinutes
        pickupErrorMinutes
      }
      forecast {
        errorMinutes
        biasMinutes
        coverage
        errorWhereQuotedMinutes
        quoteErrorMinutes
      }
    }
  `,
  [CostFields],
);

export const ReportQuery = graphql(
  `
    query Report($zoneId: ID!, $from: String!, $to: String!) {
      report(zoneId: $zoneId, from: $from, to: $to) {
        step
        importedCount
        total {
          ...FigureFields
          lateCauses {
            kitchenMinutes
            riderMinutes
            roadMinutes
          }
        }
        intervals {
          startsAt
          figures {
            ...FigureFields
          }
        }
      }
    }
  `,
  [FigureFields],
);

export const MerchantRanking = graphql(`
  query MerchantRanking($zoneId: ID!, $from: String!, $to: String!) {
    report(zoneId: $zoneId, from: $from, to: $to) {
      rows: merchants {
        id
        name
        figures {
          placedCount
          waitMinutes
          actual {
            waitMinutesPerOrder
          }
          forecast {
            prepMinutes
            quoteErrorMinutes
          }
        }
      }
    }
  }
`);

export const RiderRanking = graphql(`
  query RiderRanking($zoneId: ID!, $from: String!, $to: String!) {
    report(zoneId: $zoneId, from: $from, to: $to) {
      rows: riders {
        id
        name
        figures {
          deliveredCount
          km
          waitMinutes
          promisedMinutes
          actual {
            onTimeShare
          }
        }
      }
    }
  }
`);

export const ReportCsv = graphql(`
  query ReportCsv($zoneId: ID!, $from: String!, $to: String!, $table: ReportTable!) {
    report(zoneId: $zoneId, from: $from, to: $to) {
      csv(table: $table)
    }
  }
`);

export const OrdersCsv = graphql(`
  query OrdersCsv($zoneId: ID!, $from: String!, $to: String!, $after: String) {
    part: ordersCsv(zoneId: $zoneId, from: $from, to: $to, after: $after) {
      text
      next
    }
  }
`);

export type Report = ResultOf<typeof ReportQuery>["report"];
export type Figures = FragmentOf<typeof FigureFields>;

/** A zone, and days on its calendar as YYYY-MM-DD, both included. */
export interface ReportScope {
  zoneId: string;
  from: string;
  to: string;
}
