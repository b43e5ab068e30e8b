import { useCallback } from "react";
import { type Client } from "urql";
import { allPages, graphql, runQuery, useLoaded } from "@/api";
import { byName } from "@/lib/format";
import { useZone } from "@/session";

const LISTS = {
  riders: graphql(`
    query RiderNames($zoneId: ID!, $archived: Boolean, $after: String) {
      page: riders(zoneId: $zoneId, archived: $archived, after: $after, first: 200) {
        nodes {
          id
          name
          archived
        }
        pageInfo {
          endCursor
          hasNextPage
        }
      }
    }
  `),
  merchants: graphql(`
    query MerchantNames($zoneId: ID!, $archived: Boolean, $after: String) {
      page: merchants(zoneId: $zoneId, archived: $archived, after: $after, first: 200) {
        nodes {
          id
          name
          archived
        }
        pageInfo {
          endCursor
          hasNextPage
        }
      }
    }
  `),
};

export interface NamedItem {
  id: string;
  name: string;
}

/** All of the zone's riders or merchants by name. The archived are among them, since they have a history too. */
export function useNames(list: keyof typeof LISTS): (NamedItem & { archived: boolean })[] {
  const zoneId = useZone().id;
  const load = useCallback(
    async (client: Client) => {
      const read = (archived: boolean) =>
        allPages((after) => runQuery(client, LISTS[list], { zoneId, archived, after }));
      return (await Promise.all([read(false), read(true)])).flat().sort(byName);
    },
    [list, zoneId],
  );
  return useLoaded(load).data ?? [];
}
