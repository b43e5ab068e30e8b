import { t } from "@/lib/i18n";
import { useTimeFormat } from "@/lib/time";
import { OsmCredit, type CityMap } from "@/map";
import { Facts, Notice } from "@/ui";

export function MapFacts({
  cityMap: { fileName, addedAt, addressCount, streetCount, placeCount, roadsProblem, bounds },
}: {
  cityMap: CityMap;
}) {
  const { date, time } = useTimeFormat();
  const degrees = (from: number, to: number) => t("{value} to {value2}", { value: from.toFixed(3), value2: to.toFixed(3) });
  return (
    <>
      <Facts
        items={[
          [t("File"), fileName],
          [t("Added"), `${date(addedAt)}, ${time(addedAt)}`],
          [
            t("Holds"),
            t("{count, plural, one {# address} other {# addresses}}, {count2, plural, one {# street} other {# streets}} and {count3, plural, one {# named place} other {# named places}}", { count: addressCount, count2: streetCount, count3: placeCount }),
          ],
          [
            t("Covers"),
            t("Latitude {south}, longitude {west}", { south: degrees(bounds.south, bounds.north), west: degrees(bounds.west, bounds.east) }),
          ],
          [t("Data"), <OsmCredit key="credit" />],
        ]}
      />
      {roadsProblem && (
        <Notice tone="warn">
          <strong>{t("Addresses work, but travel is still by straight lines.")}</strong> {roadsProblem}
        </Notice>
      )}
    </>
  );
}
