import { Link2Off, MapPin } from "lucide-react";
import Head from "next/head";
import { useState } from "react";
import { errorCode, useSubscription } from "@/api";
import { useUnitsOf } from "@/lib/units";
import { useUrlState } from "@/lib/url-state";
import { MapView, MarkerLayer, RouteLayer, type MapMarker } from "@/map";
import { LanguageMenu, OfflineBanner, PageTitle } from "@/shell";
import { Button, EmptyState, ErrorState, Loading, Notice, Stack } from "@/ui";
import { TrackingFeed, type Tracking } from "./documents";
import { focus, PinPicker } from "./pin-picker";
import { Progress } from "./progress";
import styles from "./tracking.module.css";
import { t } from "@/lib/i18n";

export function TrackingPage() {
  const [{ token }] = useUrlState({ token: "" });
  const { data, error } = useSubscription(TrackingFeed, { token });
  const tracking = data?.tracking;
  const units = useUnitsOf(tracking?.country);
  const [picker, setPicker] = useState<"open" | "closed">();
  return (
    <main className={tracking ? styles.page : styles.alone}>
      <PageTitle title={t("Your order")} />
      <Head>
        <meta name="robots" content="noindex" />
      </Head>
      {tracking?.pinArea && (tracking.addressUnclear || picker === "open") ? (
        <PinPicker {...{ token, tracking }} area={tracking.pinArea} onClose={() => setPicker("closed")} />
      ) : tracking ? (
        <>
          <div className={styles.map}>
            <TrackingMap key={units} tracking={tracking} />
          </div>
          <div className={styles.sheet}>
            <OfflineBanner />
            <Progress tracking={tracking} />
            {tracking.pinArea ? (
              <Stack gap={2}>
                {tracking.doorEstimated && (
                  <p className="muted">
                    {t("Your house number is not on our map, so its pin is an estimate.")}
                  </p>
                )}
                <Button
                  size="lg"
                  icon={MapPin}
                  ref={picker === "closed" ? focus : undefined}
                  onClick={() => setPicker("open")}
                >
                  {t("Move the pin")}
                </Button>
              </Stack>
            ) : (
              picker === "open" &&
              !tracking.closedAt && (
                <Notice tone="warn">
                  {t("The pin can no longer be moved. If it is wrong, call whoever took your order.")}
                </Notice>
              )
            )}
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
