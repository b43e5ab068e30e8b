import { useDeferredValue, useMemo } from "react";
import { t } from "@/lib/i18n";
import { AreaLayer, KeepInView, MapView, MarkerLayer, RouteLayer, type MapMarker } from "@/map";
import type { Board } from "../board-state";
import type { Filtered } from "../filters";
import { useBoardView, type Focus } from "../use-board-view";
import styles from "./board-map.module.css";
import { mapFeatures } from "./map-features";

export function BoardMap({ board, filtered, focus }: { board: Board; filtered: Filtered; focus: Focus }) {
  const { view, setView, select } = useBoardView();
  // Deferred, so that redrawing the map does not delay the lists.
  const [deferredFiltered, deferredFocus] = [useDeferredValue(filtered), useDeferredValue(focus)];
  const { markers, routes } = useMemo(
    () => mapFeatures(board, deferredFiltered, deferredFocus),
    [board, deferredFiltered, deferredFocus],
  );
  const { area } = board.zone;
  const order = board.orders.get(focus.orderId ?? "");
  const rider = board.riders.get(focus.riderId ?? "");
  const inFocus = [
    order?.to,
    order?.merchant?.at,
    rider?.at,
    ...(rider?.route.map(({ at }) => at) ?? []),
  ].filter((point) => point !== undefined);

  function pick(id: string, { kind }: MapMarker) {
    if (kind === "merchant") setView({ merchant: id === view.merchant ? "" : id, order: "", rider: "" });
    else select(kind === "rider" ? { rider: id } : { order: id });
  }

  return (
    <MapView
      label={t("Map of riders, merchants, customers and routes")}
      fit={board.orders.size >= 5 ? markers.map(({ at }) => at) : area}
      onClick={() => select({})}
    >
      <AreaLayer ring={area} />
      <RouteLayer routes={routes} />
      <MarkerLayer markers={markers} onSelect={pick} />
      <KeepInView points={inFocus} when={focus.orderId ?? focus.riderId} />
      <div className={styles.legend} aria-hidden>
        <span>
          <i className={styles.rider} /> {t("Rider")}
        </span>
        <span>
          <i className={styles.merchant} /> {t("Merchant")}
        </span>
        <span>
          <i className={styles.customer} /> {t("Customer")}
        </span>
        <span>
          <i className={styles.solid} /> {t("Under way")}
        </span>
        <span>
          <i className={styles.dashed} /> {t("Planned")}
        </span>
      </div>
    </MapView>
  );
}
