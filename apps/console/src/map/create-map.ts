import { usesMiles } from "@/lib/units";
import type { CameraOptions, Map, StyleSpecification } from "maplibre-gl";
import { isOwnStyle, RETRY_MS } from "./basemap";
import { colorResolver } from "./colors";
import { drawSprite, SPRITE_SCALE } from "./sprites";
import { LEVELS, type MapHandle } from "./use-layers";

interface MapSetup {
  container: HTMLElement;
  label: string;
  basemap: StyleSpecification | undefined;
  camera: CameraOptions | undefined;
  signal: AbortSignal;
}

/** A map that is ready for layers, in the theme now in force. It lasts until `signal` aborts. Rejects without WebGL. */
export async function createMap({ container, label, basemap, camera, signal }: MapSetup): Promise<MapHandle> {
  const { default: maplibre } = await import("maplibre-gl");
  signal.throwIfAborted();
  const resolve = colorResolver();
  const veil = !basemap ? 1 : isOwnStyle(basemap) ? 0 : 0.35;
  const overlay = { "background-color": resolve("var(--bg)"), "background-opacity": veil };
  const map = new maplibre.Map({
    container,
    style: {
      version: 8,
      sources: {},
      ...basemap,
      layers: [
        ...(basemap?.layers ?? []),
        // Another server's streets are toned down so that routes stand out from them.
        { id: "overlay", type: "background", paint: overlay },
        ...LEVELS.map((level) => ({
          id: `above-${level}`,
          type: "background" as const,
          layout: { visibility: "none" as const },
        })),
      ],
    },
    center: [0, 20],
    zoom: 1,
    ...camera,
    maxZoom: 19,
    fadeDuration: 0,
    dragRotate: false,
    touchPitch: false,
    attributionControl: basemap ? { compact: false } : false,
    locale: { "Map.Title": label },
  });
  signal.addEventListener("abort", () => map.remove());
  map.touchZoomRotate.disableRotation();
  map.keyboard.disableRotation();
  map.addControl(new maplibre.ScaleControl({ unit: usesMiles ? "imperial" : "metric" }), "bottom-left");
  map.on("styleimagemissing", ({ id }: { id: string }) => {
    const image = drawSprite(id, resolve);
    if (image) map.addImage(id, image, { pixelRatio: SPRITE_SCALE });
  });
  if (basemap && isOwnStyle(basemap)) retryFailedTiles(map, signal);
  // Not "load", which waits for tiles that may never come.
  await map.once("style.load");
  return { map, resolve, isRemoved: () => signal.aborted };
}

/** MapLibre leaves a hole where a tile failed, as one does on a phone that is offline for a moment. */
function retryFailedTiles(map: Map, signal: AbortSignal): void {
  let retry: number | undefined;
  map.on("error", (event) => {
    if (!("sourceId" in event && event.sourceId === "streets")) return console.error(event.error);
    clearTimeout(retry);
    retry = window.setTimeout(() => signal.aborted || map.refreshTiles("streets"), RETRY_MS);
  });
}
