import type { StyleSpecification, VectorSourceSpecification } from "maplibre-gl";
import { useEffect, useState } from "react";
import { useSession } from "@/session";
import { boundsOf, type Point } from "./geometry";

const OPEN_FREE_MAP = "https://tiles.openfreemap.org/styles/";
const OWN_STYLE = "/map/style.json";
/** Places that keep further than this from the server's own map are in another city. */
const NEAR_DEGREES = 0.1;
/** How long after a failure the server is asked again for its own style or tiles. */
export const RETRY_MS = 5_000;
const fetched = new Map<string, StyleSpecification>();

/** The street map that the server names, once it has been fetched. `places` are what is to be shown on it. */
export function useBasemap(dark: boolean, places: readonly Point[]): StyleSpecification | undefined {
  const named = useStyle(useSession().server.mapStyleUrl, dark);
  const elsewhere = named && places.length > 0 ? styleInPlaceOf(named, places) : undefined;
  const other = useStyle(elsewhere, dark);
  return elsewhere ? other : named;
}

const elsewhereOf = ({ metadata }: StyleSpecification) =>
  (metadata as Record<string, string | undefined> | undefined)?.["tiffin:elsewhere"];

/** Whether the server draws it from its own map, in colours that need no toning down. */
export const isOwnStyle = (style: StyleSpecification) => elsewhereOf(style) !== undefined;

const streetsOf = ({ sources }: StyleSpecification) => sources.streets as Required<VectorSourceSpecification>;

export function styleInPlaceOf(style: StyleSpecification, places: readonly Point[]): string | undefined {
  if (!isOwnStyle(style)) return undefined;
  const [west, south, east, north] = streetsOf(style).bounds;
  const [left, bottom, right, top] = boundsOf(places);
  const gap = Math.max(south - top, bottom - north, west - right, left - east);
  return gap < NEAR_DEGREES ? undefined : elsewhereOf(style);
}

/** The server's own style and tiles are asked for at this page's address, which behind a proxy it may not know. */
const atThisOrigin = (url: string) => url.replace(/^https?:\/\/[^/]+/, location.origin);

function inTheme(url: string, dark: boolean): string {
  if (url.includes(`${OWN_STYLE}?v=`)) return `${atThisOrigin(url)}&theme=${dark ? "dark" : "light"}`;
  return dark && url.startsWith(OPEN_FREE_MAP) ? `${OPEN_FREE_MAP}dark` : url;
}

/** It is fetched here and not by MapLibre, which would draw nothing at all while waiting for a host that cannot be reached. */
function useStyle(named: string | null | undefined, dark: boolean): StyleSpecification | undefined {
  const url = named && inTheme(named, dark);
  const [, setArrived] = useState<string>();
  const [failures, setFailures] = useState(0);

  useEffect(() => {
    if (!url || fetched.has(url)) return;
    const request = new AbortController();
    let retry: number | undefined;
    fetch(url, { signal: request.signal })
      .then((response) => response.json() as Promise<StyleSpecification>)
      .then((style) => {
        if (style.version !== 8 || !style.layers) throw new Error("This is not a style.");
        if (isOwnStyle(style) && url.startsWith(location.origin))
          streetsOf(style).tiles = streetsOf(style).tiles.map(atThisOrigin);
        fetched.set(url, style);
        setArrived(url);
      })
      .catch(() => {
        // The grid stays. Another server may be out of reach for good, but this page's own will be back.
        if (url.startsWith(location.origin) && !request.signal.aborted)
          retry = window.setTimeout(() => setFailures(failures + 1), RETRY_MS);
      });
    return () => {
      request.abort();
      clearTimeout(retry);
    };
  }, [url, failures]);

  return url ? fetched.get(url) : undefined;
}
