import { useEffect, useState } from "react";
import { useClient, type Client } from "urql";
import { errorMessage, graphql } from "@/api";
import { useZone } from "@/session";
import { toast } from "@/ui";
import { ask } from "./download-button";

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

export interface Named {
  id: string;
  name: string;
}

async function readNames(
  client: Client,
  list: keyof typeof LISTS,
  zoneId: string,
  archived: boolean,
  after: string | null = null,
): Promise<Named[]> {
  const { nodes, pageInfo } = (await ask(client, LISTS[list], { zoneId, archived, after })).page;
  return pageInfo.hasNextPage
    ? [...nodes, ...(await readNames(client, list, zoneId, archived, pageInfo.endCursor))]
    : nodes;
}

/** All of the zone's riders or merchants by name. The archived are among them, since they have a history too. */
export function useNames(list: keyof typeof LISTS): Named[] {
  const client = useClient();
  const zoneId = useZone().id;
  const [names, setNames] = useState<Named[]>([]);
  useEffect(() => {
    Promise.all([false, true].map((archived) => readNames(client, list, zoneId, archived))).then(
      (lists) =>
        setNames(lists.flat().sort((a, b) => a.name.localeCompare(b.name, undefined, { numeric: true }))),
      (error) => toast(errorMessage(error), { tone: "bad" }),
    );
  }, [client, list, zoneId]);
  return names;
}
