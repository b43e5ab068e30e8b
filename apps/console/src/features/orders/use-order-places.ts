import { useEffect, useState } from "react";
import { useClient, type Client } from "urql";
import { graphql, type ResultOf } from "@/api";

const PlacesQuery = graphql(`
  query OrderPlaces($zoneId: ID!, $after: String) {
    zone(id: $zoneId) {
      area {
        lat
        lon
      }
    }
    merchants(zoneId: $zoneId, first: 200, after: $after) {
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

type Page = ResultOf<typeof PlacesQuery>;
type Places = { area: Page["zone"]["area"]; merchants: Page["merchants"]["nodes"] };

async function readPlaces(client: Client, zoneId: string, after: string | null = null): Promise<Places> {
  const { data, error } = await client.query(PlacesQuery, { zoneId, after });
  if (!data) throw error ?? new Error("The server gave no answer.");
  const { nodes, pageInfo } = data.merchants;
  const rest = pageInfo.hasNextPage ? (await readPlaces(client, zoneId, pageInfo.endCursor)).merchants : [];
  return {
    area: data.zone.area,
    merchants: [...nodes, ...rest].sort((a, b) => a.name.localeCompare(b.name)),
  };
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
