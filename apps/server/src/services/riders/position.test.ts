import { expect, test } from "vitest";
import { km, openDistrict } from "../../testing/district.js";
import { useServer } from "../../testing/index.js";

const t = useServer();

test("of positions that come at once, in any order and from any year, each rider keeps their newest", async () => {
  const d = await openDistrict(t);
  const riders = [await d.addRider(), await d.addRider()];
  await d.pass(10);
  const ages = [3, 1, 4, 2];
  const report = (riderId, north, at) =>
    d.send("reportPosition", { riderId, position: km(north), at }, "riderId");

  const answers = await Promise.all([
    report(riders[0], 0, "0000-01-01T00:00:00Z"),
    ...ages.flatMap((age) => riders.map((id, i) => report(id, age + i, d.inMinutes(-age)))),
  ]);
  expect(answers.map(({ riderId }) => riderId)).toEqual([riders[0], ...ages.flatMap(() => riders)]);
  expect((await d.rider(riders[0])).at).toEqual(km(1));
  expect((await d.rider(riders[1])).at).toEqual(km(2));
});
