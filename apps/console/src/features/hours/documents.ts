import { graphql, type FragmentOf } from "@/api";

export const SpanFields = graphql(`
  fragment SpanFields on OpeningSpan {
    day
    from
    to
  }
`);

export type Span = FragmentOf<typeof SpanFields>;

export interface Hours {
  openingHours: Span[];
  closedDates: string[];
}

export const MerchantHours = graphql(
  `
    query MerchantHours($id: ID!) {
      merchant(id: $id) {
        id
        openingHours {
          ...SpanFields
        }
        closedDates
        maxOrdersPerQuarterHour
      }
    }
  `,
  [SpanFields],
);

export const SetMerchantHours = graphql(`
  mutation SetMerchantHours($merchantId: ID!, $input: MerchantHoursInput!, $requestId: String) {
    setMerchantHours(merchantId: $merchantId, input: $input, requestId: $requestId) {
      id
    }
  }
`);
