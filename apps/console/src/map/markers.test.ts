import { expect, test } from "vitest";
import { markerFeatures, type MapMarker } from "./markers";

const riders = (count: number, fields = {}) =>
  Array.from({ length: count }, (_, lat) => ({
    id: `r${lat}`,
    kind: "rider",
    at: { lat, lon: 0 },
    ...fields,
  })) as MapMarker[];

function drawn(markers: MapMarker[], inView = Infinity) {
  const { icons, dots } = markerFeatures(markers, ({ lat }) => lat < inView, String);
  return [icons.length, dots.length];
}

test("a crowd is drawn as dots, apart from trouble and the selection, until few are in view", () => {
  expect(drawn(riders(300))).toEqual([300, 0]);
  expect(drawn([...riders(400), ...riders(2, { tone: "bad" }), ...riders(1, { selected: true })])).toEqual([
    3, 400,
  ]);
  expect(drawn(riders(400), 50)).toEqual([50, 350]);
  expect(drawn([...riders(400, { dim: true, tone: "bad" }), ...riders(5)])).toEqual([5, 400]);
});
