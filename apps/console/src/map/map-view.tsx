import "maplibre-gl/dist/maplibre-gl.css";
import { MapPinOff, Minus, Plus, Scan } from "lucide-react";
import type { CameraOptions, MapMouseEvent } from "maplibre-gl";
import { useEffect, useEffectEvent, useRef, useState, type ReactNode } from "react";
import { t } from "@/lib/i18n";
import { useTheme } from "@/lib/theme";
import { useSession } from "@/session";
import { EmptyState, IconButton } from "@/ui";
import { isOwnStyle, useBasemap } from "./basemap";
import { createMap } from "./create-map";
import { boundsOf, type Point } from "./geometry";
import { GridLayer } from "./grid-layer";
import styles from "./map.module.css";
import { OsmCredit } from "./osm-credit";
import { useCityMap } from "./use-city-map";
import { MapContext, type MapHandle } from "./use-layers";

interface MapViewProps {
  label: string;
  /** What to bring into view: when there first is any, and again whenever `fitKey` changes. */
  fit?: readonly Point[];
  fitKey?: string | number;
  /** Where it is, which decides whose streets are drawn. Needed only if a layer moves the map, in place of `fit`. */
  around?: readonly Point[];
  /** A click that hit no marker that can be selected. */
  onClick?: (point: Point) => void;
  children?: ReactNode;
}

/** Fills its parent. Its children are layers. */
export function MapView({ label, fit = [], fitKey = "", around = fit, onClick, children }: MapViewProps) {
  const container = useRef<HTMLDivElement>(null);
  const camera = useRef<CameraOptions>(undefined);
  const fitted = useRef<string | number>(undefined);
  const [handle, setHandle] = useState<MapHandle>();
  const [failed, setFailed] = useState(false);
  const { dark } = useTheme();
  const { zone } = useSession();
  const usesOsm = Boolean(useCityMap().cityMap ?? zone?.findsAddresses);
  const basemap = useBasemap(dark, around);

  const click = useEffectEvent((event: MapMouseEvent) => {
    const { lat, lng } = event.lngLat.wrap();
    if (!event.defaultPrevented) onClick?.({ lat, lon: lng });
  });
  const currentLabel = useEffectEvent(() => label);

  useEffect(() => {
    if (!container.current) return;
    const controller = new AbortController();
    createMap({
      container: container.current,
      label: currentLabel(),
      basemap,
      camera: camera.current,
      signal: controller.signal,
    }).then(
      (made) => {
        const { map } = made;
        map.on("moveend", () => (camera.current = { center: map.getCenter(), zoom: map.getZoom() }));
        // Deferred, so that the layers' click handlers run first.
        map.on("click", (event) => queueMicrotask(() => click(event)));
        setHandle(made);
      },
      () => setFailed(!controller.signal.aborted),
    );
    return () => {
      setHandle(undefined);
      controller.abort();
    };
  }, [basemap, dark]);

  function showAll(animate: boolean) {
    if (!handle || handle.isRemoved() || fit.length === 0) return;
    const { clientWidth, clientHeight } = handle.map.getContainer();
    const padding = Math.min(48, clientWidth / 6, clientHeight / 6);
    handle.map.fitBounds(boundsOf(fit), { padding, maxZoom: 15, duration: animate ? 400 : 0 });
  }

  const refit = useEffectEvent(showAll);
  const canFit = handle !== undefined && fit.length > 0;
  useEffect(() => {
    if (!canFit || fitted.current === fitKey) return;
    refit(fitted.current !== undefined);
    fitted.current = fitKey;
  }, [canFit, fitKey]);

  return (
    <div className={styles.map} data-ready={handle && ""}>
      <div ref={container} className={styles.canvas} hidden={failed} />
      {failed && (
        <EmptyState icon={MapPinOff} title={t("The map cannot be drawn")}>
          {t(
            "It needs WebGL: turn on graphics acceleration in the browser’s settings. All else works without it.",
          )}
        </EmptyState>
      )}
      {handle && (
        <MapContext value={handle}>
          {!basemap && <GridLayer />}
          {usesOsm && !(basemap && isOwnStyle(basemap)) && <OsmCredit className={styles.credit} />}
          {children}
          <div className={styles.controls}>
            <IconButton icon={Plus} label={t("Zoom in")} onClick={() => handle.map.zoomIn()} />
            <IconButton icon={Minus} label={t("Zoom out")} onClick={() => handle.map.zoomOut()} />
            {canFit && <IconButton icon={Scan} label={t("Fit the map")} onClick={() => showAll(true)} />}
          </div>
        </MapContext>
      )}
    </div>
  );
}
