import { useEffect, useState } from "react";
import { useClient, type Client } from "urql";
import { allPages, runQuery, graphql, type ResultOf } from "@/api";
import { byName } from "@/lib/format";

const AreaQuery = graphql(`
  query OrderArea($zoneId: ID!) {
    zone(id: $zoneId) {
      area {
        lat
        lon
      }
    }
  }
`);

const MerchantsQuery = graphql(`
  query OrderMerchants($zoneId: ID!, $after: String) {
    page: merchants(zoneId: $zoneId, first: 200, after: $after) {
      nodes {
        id
        name
        at {
          lat
          lon
        }
      }
      pageInfo {
        hasNextPage
        endCursor
      }
    }
  }
`);

type Places = {
  area: ResultOf<typeof AreaQuery>["zone"]["area"];
  merchants: ResultOf<typeof MerchantsQuery>["page"]["nodes"];
};

async function readPlaces(client: Client, zoneId: string): Promise<Places> {
  const [{ zone }, merchants] = await Promise.all([
    runQuery(client, AreaQuery, { zoneId }),
    allPages((after) => runQuery(client, MerchantsQuery, { zoneId, after })),
  ]);
  return { area: zone.area, merchants: merchants.sort(byName) };
}

/** Where an order can come from and go to: all of a zone's merchants, by name, and its area. */
export function useOrderPlaces(zoneId: string): { places?: Places; error?: unknown } {
  const client = useClient();
  const [result, setResult] = useState({});
  useEffect(() => {
    readPlaces(client, zoneId).then(
      (places) => setResult({ places }),
      (error: unknown) => setResult({ error }),
    );
  }, [client, zoneId]);
  return result;
}
