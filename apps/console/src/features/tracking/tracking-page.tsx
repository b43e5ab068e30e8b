import { Link2Off } from "lucide-react";
import Head from "next/head";
import { errorCode, useSubscription } from "@/api";
import { useUnitsOf } from "@/lib/units";
import { useUrlState } from "@/lib/url-state";
import { MapView, MarkerLayer, RouteLayer, type MapMarker } from "@/map";
import { LanguageMenu, OfflineBanner, PageTitle } from "@/shell";
import { EmptyState, ErrorState, Loading } from "@/ui";
import { TrackingFeed, type Tracking } from "./documents";
import { Progress } from "./progress";
import styles from "./tracking.module.css";
import { t } from "@/lib/i18n";

export function TrackingPage() {
  const [{ token }] = useUrlState({ token: "" });
  const { data, error } = useSubscription(TrackingFeed, { token });
  const tracking = data?.tracking;
  const units = useUnitsOf(tracking?.country);
  return (
    <main className={tracking ? styles.page : styles.alone}>
      <PageTitle title={t("Your order")} />
      <Head>
        <meta name="robots" content="noindex" />
      </Head>
      {tracking ? (
        <>
          <div className={styles.map}>
            <TrackingMap key={units} tracking={tracking} />
          </div>
          <div className={styles.sheet}>
            <OfflineBanner />
            <Progress tracking={tracking} />
            <LanguageMenu />
          </div>
        </>
      ) : data || errorCode(error) === "NOT_FOUND" ? (
        <EmptyState icon={Link2Off} title={t("This tracking link does not work")}>
          {t(
            "A link ends a while after its delivery, or when your details are erased. If you are still waiting, check that it was copied whole.",
          )}
        </EmptyState>
      ) : error ? (
        <ErrorState error={error} onRetry={() => location.reload()} />
      ) : (
        <Loading />
      )}
    </main>
  );
}

function TrackingMap({
  tracking: {
    merchantAt,
    merchantName,
    riderAt: reportedAt,
    estimatedRiderAt,
    riderName,
    to,
    addressUnclear,
  },
}: {
  tracking: Tracking;
}) {
  const riderAt = estimatedRiderAt ?? reportedAt;
  const name = riderName ?? t("Your rider");
  const markers: MapMarker[] = [
    { id: "merchant", kind: "merchant", at: merchantAt, label: merchantName },
    {
      id: "door",
      kind: "point",
      at: to,
      label: addressUnclear ? t("Address being checked") : t("You"),
      color: "var(--series-2)",
    },
  ];
  if (riderAt)
    markers.push({
      id: "rider",
      kind: "rider",
      at: riderAt,
      label: estimatedRiderAt ? t("{name} (estimated)", { name }) : name,
      selected: true,
    });
  return (
    <MapView
      label={riderAt ? t("Map of your rider’s way to you") : t("Map of the kitchen and your door")}
      fit={markers.map(({ at }) => at)}
      fitKey={markers.length}
    >
      <RouteLayer
        routes={riderAt ? [{ id: "way", points: [riderAt, to], dashed: true, selected: true }] : []}
      />
      <MarkerLayer markers={markers} />
    </MapView>
  );
}
