import { useMemo } from "react";
import { useQuery } from "urql";
import { graphql } from "@/api";
import { type MapMarker } from "./markers";

const ZoneMap = graphql(`
  query ZoneMap($zoneId: ID!) {
    zone(id: $zoneId) {
      area {
        lat
        lon
      }
    }
    merchants(zoneId: $zoneId) {
      nodes {
        id
        name
        at {
          lat
          lon
        }
      }
    }
  }
`);

/** A zone's boundary, and its first merchants as landmarks. Both are empty until they have loaded. */
export function useZoneMap(zoneId: string) {
  const [{ data }] = useQuery({ query: ZoneMap, variables: { zoneId } });
  return useMemo(
    () => ({
      area: data?.zone.area ?? [],
      markers:
        data?.merchants.nodes.map(({ id, name, at }): MapMarker => ({
          id,
          kind: "merchant",
          at,
          label: name,
        })) ?? [],
    }),
    [data],
  );
}
