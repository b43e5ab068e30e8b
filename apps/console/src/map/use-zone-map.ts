import { useCallback } from "react";
import type { Client } from "urql";
import { allPages, graphql, runQuery, useLoaded } from "@/api";
import { byName } from "@/lib/format";
import type { MapMarker } from "./markers";

const ZoneMap = graphql(`
  query ZoneMap($zoneId: ID!, $after: String) {
    zone(id: $zoneId) {
      area {
        lat
        lon
      }
    }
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

async function readZoneMap(client: Client, zoneId: string) {
  const first = await runQuery(client, ZoneMap, { zoneId });
  const merchants = await allPages(async (after) =>
    after ? runQuery(client, ZoneMap, { zoneId, after }) : first,
  );
  const markers = merchants
    .sort(byName)
    .map(({ id, name, at }): MapMarker => ({ id, kind: "merchant", at, label: name }));
  return { area: first.zone.area, markers };
}

const EMPTY = { area: [], markers: [] };

/** A zone's boundary, and a marker for each merchant, sorted by name. Both are empty until they have loaded. */
export function useZoneMap(zoneId: string) {
  const { data, error } = useLoaded(useCallback((client) => readZoneMap(client, zoneId), [zoneId]));
  return { ...(data ?? EMPTY), loaded: data !== undefined, error };
}
