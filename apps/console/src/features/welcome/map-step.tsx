import { t } from "@/lib/i18n";
import { useCityMap } from "@/map";
import { Card } from "@/ui";
import { MapFacts } from "../city-map/map-facts";
import { MapUpload } from "../city-map/map-upload";

export function MapStep() {
  const { cityMap, refetch } = useCityMap();
  return (
    <Card
      title={cityMap ? t("Your city’s map") : t("Your city’s map (optional)")}
      description={
        !cityMap &&
        t("With it, you type addresses and routes follow the roads. You can add it later, in Settings.")
      }
    >
      {cityMap ? <MapFacts cityMap={cityMap} /> : <MapUpload onLoaded={refetch} />}
    </Card>
  );
}
