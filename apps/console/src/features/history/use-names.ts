import { useEffect, useState } from "react";
import { useClient } from "urql";
import { allPages, runQuery, errorMessage, graphql } from "@/api";
import { byName } from "@/lib/format";
import { useZone } from "@/session";
import { toast } from "@/ui";

const LISTS = {
  riders: graphql(`
    query RiderNames($zoneId: ID!, $archived: Boolean, $after: String) {
      page: riders(zoneId: $zoneId, archived: $archived, after: $after, first: 200) {
        nodes {
          id
          name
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
export function useNames(list: keyof typeof LISTS): NamedItem[] {
  const client = useClient();
  const zoneId = useZone().id;
  const [names, setNames] = useState<NamedItem[]>([]);
  useEffect(() => {
    const read = (archived: boolean) =>
      allPages((after) => runQuery(client, LISTS[list], { zoneId, archived, after }));
    Promise.all([read(false), read(true)]).then(
      (lists) => setNames(lists.flat().sort(byName)),
      (error) => toast(errorMessage(error), { tone: "bad" }),
    );
  }, [client, list, zoneId]);
  return names;
}
