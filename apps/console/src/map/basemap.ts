import type { StyleSpecification } from "maplibre-gl";
import { useEffect, useState } from "react";
import { useSession } from "@/session";

const OPEN_FREE_MAP = "https://tiles.openfreemap.org/styles/";
const fetched = new Map<string, StyleSpecification>();

/**
 * The street map that the server names, once it has been fetched. It is fetched here and not by MapLibre, which
 * would draw nothing at all while waiting for a host that cannot be reached.
 */
export function useBasemap(dark: boolean): StyleSpecification | undefined {
  const { mapStyleUrl } = useSession().server;
  const url = dark && mapStyleUrl?.startsWith(OPEN_FREE_MAP) ? `${OPEN_FREE_MAP}dark` : mapStyleUrl;
  const [, setArrived] = useState<string>();

  useEffect(() => {
    if (!url || fetched.has(url)) return;
    const request = new AbortController();
    fetch(url, { signal: request.signal })
      .then((response) => response.json() as Promise<Partial<StyleSpecification>>)
      .then((style) => {
        if (style.version !== 8 || !style.layers) return;
        fetched.set(url, style as StyleSpecification);
        setArrived(url);
      })
      .catch(() => "The grid stays.");
    return () => request.abort();
  }, [url]);

  return url ? fetched.get(url) : undefined;
}
