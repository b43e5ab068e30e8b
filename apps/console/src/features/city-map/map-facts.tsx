import { plural } from "@/lib/format";
import { useTimeFormat } from "@/lib/time";
import { OsmCredit, type CityMap } from "@/map";
import { Facts, Notice } from "@/ui";

export function MapFacts({
  cityMap: { fileName, addedAt, addressCount, streetCount, placeCount, roadsProblem, bounds },
}: {
  cityMap: CityMap;
}) {
  const { date, time } = useTimeFormat();
  const degrees = (from: number, to: number) => `${from.toFixed(3)} to ${to.toFixed(3)}`;
  return (
    <>
      <Facts
        items={[
          ["File", fileName],
          ["Added", `${date(addedAt)}, ${time(addedAt)}`],
          [
            "Holds",
            `${plural(addressCount, "address", "addresses")}, ${plural(streetCount, "street")} and ${plural(placeCount, "named place")}`,
          ],
          [
            "Covers",
            `Latitude ${degrees(bounds.south, bounds.north)}, longitude ${degrees(bounds.west, bounds.east)}`,
          ],
          ["Data", <OsmCredit key="credit" />],
        ]}
      />
      {roadsProblem && (
        <Notice tone="warn">
          <strong>Addresses work, but travel is still by straight lines.</strong> {roadsProblem}
        </Notice>
      )}
    </>
  );
}
