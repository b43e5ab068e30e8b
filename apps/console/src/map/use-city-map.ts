import { useQuery } from "urql";
import { graphql, type ResultOf } from "@/api";
import { useSession } from "@/session";
import type { Point } from "./geometry";

const CityMapQuery = graphql(`
  query CityMap {
    map {
      fileName
      addedAt
      addressCount
      streetCount
      placeCount
      roadsProblem
      drawsStreets
      invented
      bounds {
        south
        west
        north
        east
      }
    }
  }
`);

export type CityMap = NonNullable<ResultOf<typeof CityMapQuery>["map"]>;

/** The OpenStreetMap extract that the server has loaded: null if it has none, and undefined while loading or signed out. */
export function useCityMap() {
  const [{ data, error }, refetch] = useQuery({ query: CityMapQuery, pause: !useSession().viewer });
  return { cityMap: data?.map, error, refetch };
}

export const cornersOf = ({ bounds: { south, west, north, east } }: CityMap): Point[] => [
  { lat: south, lon: west },
  { lat: south, lon: east },
  { lat: north, lon: east },
  { lat: north, lon: west },
];
