import { t } from "@/lib/i18n";
import { useCityMap } from "@/map";
import { Page, SettingsShell } from "@/shell";
import { Card, ErrorState, Loading } from "@/ui";
import { MapFacts } from "./map-facts";
import { MapUpload } from "./map-upload";

export function CityMapPage() {
  return (
    <SettingsShell title={t("Map")} roles={["ADMIN"]} needsZone={false}>
      <Page
        narrow
        title={t("Map")}
        description={t(
          "One OpenStreetMap file gives streets, addresses and road times to every zone that it covers.",
        )}
      >
        <CityMapView />
      </Page>
    </SettingsShell>
  );
}

function CityMapView() {
  const { cityMap, error, refetch } = useCityMap();
  return (
    <>
      <Card title={t("In use")}>
        {cityMap ? (
          <MapFacts cityMap={cityMap} />
        ) : error ? (
          <ErrorState error={error} onRetry={refetch} />
        ) : cityMap === null ? (
          <p>{t("There is no map yet, so places are pinned by hand and travel is by straight lines.")}</p>
        ) : (
          <Loading />
        )}
      </Card>
      <Card
        title={cityMap ? t("Replace it") : t("Add a map")}
        description={cityMap && t("The present map stays in use until the new one is ready.")}
      >
        <MapUpload onLoaded={refetch} />
      </Card>
    </>
  );
}
