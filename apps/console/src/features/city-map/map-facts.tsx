import { t } from "@/lib/i18n";
import { useTimeFormat } from "@/lib/time";
import { OsmCredit, type CityMap } from "@/map";
import { Facts, Notice } from "@/ui";

export function MapFacts({
  cityMap: { fileName, addedAt, addressCount, streetCount, placeCount, roadsProblem, drawsStreets, bounds },
}: {
  cityMap: CityMap;
}) {
  const { date, time } = useTimeFormat();
  const degrees = (from: number, to: number) =>
    t("{from} to {to}", { from: from.toFixed(3), to: to.toFixed(3) });
  return (
    <>
      <Facts
        items={[
          [t("File"), fileName],
          [t("Added"), `${date(addedAt)}, ${time(addedAt)}`],
          [
            t("Holds"),
            t(
              "{addressCount, plural, one {# address} other {# addresses}}, {streetCount, plural, one {# street} other {# streets}} and {placeCount, plural, one {# named place} other {# named places}}",
              { addressCount, streetCount, placeCount },
            ),
          ],
          [
            t("Covers"),
            t("Latitude {latitudes}, longitude {longitudes}", {
              latitudes: degrees(bounds.south, bounds.north),
              longitudes: degrees(bounds.west, bounds.east),
            }),
          ],
          [t("Data"), <OsmCredit key="credit" />],
        ]}
      />
      {!drawsStreets && (
        <Notice tone="warn">
          <strong>{t("Add the map’s file again to see its streets.")}</strong>{" "}
          {t("An earlier version added it, and kept only its addresses and roads. Those still work.")}
        </Notice>
      )}
      {roadsProblem && (
        <Notice tone="warn">
          <strong>{t("Addresses work, but travel is still by straight lines.")}</strong> {roadsProblem}
        </Notice>
      )}
    </>
  );
}
