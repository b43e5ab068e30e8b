import { useMemo } from "react";
import { useQuery } from "urql";
import { decodeLine, type Point } from "@/map";
import { RouteLines, type Stage } from "./documents";

/** The server draws this many routes at a time. A larger stage gets only the selected rider's. */
const MAX_LINES = 50;

/** By rider: the stage's routes along the roads, where it planned on them. */
export function useRouteLines({ id, plan }: Stage, riderId: string): ReadonlyMap<string, Point[]> {
  const riderIds = plan.routes.length > MAX_LINES ? [riderId] : undefined;
  const [{ data }] = useQuery({ query: RouteLines, variables: { id, riderIds } });
  const lines = data?.stage?.id === id ? data.stage.routeLines : undefined;
  return useMemo(
    () => new Map(lines?.map(({ riderId, polyline }) => [riderId, decodeLine(polyline)])),
    [lines],
  );
}
