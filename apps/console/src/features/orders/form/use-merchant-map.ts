import { useMemo } from "react";
import { useQuery } from "urql";
import type { MapMarker } from "@/map";
import { MerchantPlace } from "./documents";

/** Like `useZoneMap`, with one merchant's marker only. A merchant may not list the others. */
export function useMerchantMap(id: string | undefined) {
  const [{ data, error }] = useQuery({ query: MerchantPlace, variables: { id: id ?? "" }, pause: !id });
  const merchant = data?.merchant;
  return useMemo(() => {
    const markers: MapMarker[] = merchant
      ? [{ id: merchant.id, kind: "merchant", at: merchant.at, label: merchant.name }]
      : [];
    return { area: merchant?.zone.area ?? [], markers, error };
  }, [merchant, error]);
}
