import { describe, expect, test } from "vitest";
import { readOrders } from "#importer";
import { simulate } from "../engine/simulate.js";
import { renderReport } from "../report/index.js";
import { compare } from "./compare.js";
import { comparisonReport } from "./comparison-report.js";
import { evenFleet, peopleIn, readFleet, resized } from "./fleet.js";
import { fewestRiders, FleetSearch, missedShare } from "./fleet-sizes.js";
import { orderHistoryOf } from "./order-history.js";

const timezone = "America/Lima";
const HEADER = "id,merchant,pickup_lat,pickup_lon,dropoff_lat,dropoff_lon,placed_at,prep_minutes,status";

async function history(...rows: string[]) {
  const { records } = await readOrders(Buffer.from([HEADER, ...rows].join("\n")), { timezone });
  return orderHistoryOf("<b>orders</b>.csv", records, timezone);
}

const twoDays = await history(
  "1,Wok,-12.12,-77.03,-12.13,-77.02,2026-05-23 12:00,10,",
  "2,Wok,-12.12,-77.03,-12.11,-77.02,2026-05-24 12:30,,",
  "3,Wok,-12.12,-77.03,-12.11,-77.02,2026-05-24 12:31,5,cancelled",
  "4,Far,-2.12,-77.03,-2.11,-77.02,2026-05-24 12:32,5,",
);

test("a file's dates become one long day, and what is left out or assumed is named", () => {
  expect(twoDays.day.merchants).toHaveLength(1);
  expect(twoDays.day.orders).toMatchObject([
    { id: "1", placedAt: 720, readyAt: 730 },
    { id: "2", placedAt: 1440 + 750, readyAt: 1440 + 762 },
  ]);
  expect(twoDays.warnings.map(({ message }) => message)).toEqual([
    expect.stringMatching(/^Row 5: .*another town/),
    expect.stringMatching(/^Row 4: .*cancelled/),
    expect.stringMatching(/^Row 3: .*12 min/),
  ]);
});

describe("a riders file", () => {
  const fleet = (text: string) => readFleet(Buffer.from(text), twoDays, "car", { timezone });

  test("with times of day is worked on every date, and resized by whole people", async () => {
    const { records } = await fleet("rider,start,end\nRider 1,11:00,15:00\nRider 2,12:00,13:00");
    expect(records.map(({ shiftStart }) => shiftStart)).toEqual([660, 2100, 720, 2160]);
    expect((await simulate({ ...twoDays.day, riders: records })).summary.delivered).toBe(2);
    expect(peopleIn(resized(records, 3)).map((shifts) => shifts.length)).toEqual([2, 2, 2]);
  });

  test("with times of day keeps to the clock when that changes", async () => {
    const zone = { timezone: "Europe/Madrid" };
    const rows = ["28", "29"].map((day) => `${day},Wok,40.4,-3.7,40.41,-3.7,2026-03-${day} 12:00,10,`);
    const orders = await readOrders(Buffer.from([HEADER, ...rows].join("\n")), zone);
    const weekend = orderHistoryOf("orders.csv", orders.records, zone.timezone);
    const { records } = await readFleet(
      Buffer.from("rider,start,end\nAda,12:00,15:00"),
      weekend,
      "car",
      zone,
    );
    expect(records).toMatchObject(
      weekend.day.orders.map(({ placedAt }) => ({ shiftStart: placedAt, shiftEnd: placedAt + 180 })),
    );
  });

  test("with times of day also works the night before, if that runs into the orders", async () => {
    const { records } = await fleet("rider,start,end\nRider 1,22:00,12:15\nRider 2,22:00,03:00");
    expect(records.map(({ shiftStart }) => shiftStart)).toEqual([-120, 1320, 2760, 1320, 2760]);
  });

  test("leaves out days off, and says who has no shift", async () => {
    const { records, warnings } = await fleet(
      "rider,shift\nRider 1,11-15\nRider 2,off\nRider 2,off\nRider 3,",
    );
    expect(peopleIn(records).map(([{ name }]) => name)).toEqual(["Rider 1", "Rider 3"]);
    expect(warnings).toEqual([{ message: "Row 5: no shift, so on duty throughout." }]);
  });

  test("for other dates is refused", async () => {
    await expect(fleet("rider,start,end\nRider 1,2026-01-01 11:00,2026-01-01 15:00")).rejects.toThrow(
      /No rider's shift/,
    );
  });
});

test.each([4, 20, 90])("from a fleet of %i, the search finds the size that is enough", async (own) => {
  // One order in a hundred is late whatever the fleet, and eight more for each rider short of twenty.
  const search = new FleetSearch(async (riders) => ({
    orders: 100,
    delivered: 100,
    lateShare: Math.min(1, 0.01 + 0.08 * Math.max(0, 20 - riders)),
  }));
  await search.scan(own);
  await search.bisect(0.01);
  expect(fewestRiders(search.runs, 0.01)).toBe(20);
});

test("an order that is never delivered counts as missed", () => {
  expect(missedShare({ orders: 10, delivered: 8, lateShare: 0.25 })).toBe(0.4);
});

test("the report's figures are those of replays", async () => {
  const rush = await history(
    ...Array.from(
      { length: 12 },
      (_, i) => `${i},Wok,-12.12,-77.03,-12.14${i % 4},-77.02,2026-05-23 12:${10 + i},8,`,
    ),
  );
  const day = { ...rush.day, riders: evenFleet(rush, 2, "motorcycle") };
  const own = (await simulate(day)).summary;
  const soonest = (await simulate(day, { settings: { algorithm: "soonest" } })).summary;
  const comparison = await compare(day, {}, own);

  expect(comparison.soonest.find(({ riders }) => riders === 2).summary).toEqual(soonest);
  expect(comparison.tiffin.at(-1).summary.clickToDoor).toBeLessThan(comparison.tiffin[0].summary.clickToDoor);
  expect(comparison.periods.at(-1).tiffin.stages).toBeLessThan(comparison.periods[0].tiffin.stages);
  const page = await renderReport(comparisonReport(day, comparison, { remarks: [] }));
  expect(page).toContain(
    `${own.clickToDoor.toFixed(1)} min</dd><dd>soonest: ${soonest.clickToDoor.toFixed(1)} min`,
  );
  expect(page).toContain(`delivers ${(soonest.clickToDoor - own.clickToDoor).toFixed(1)} min earlier`);
  expect(page).not.toContain("<b>");
});
