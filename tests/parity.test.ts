import { expect, onTestFinished, test } from "vitest";
import { defaultSettings } from "#dispatch";
import { DEFAULT_SPEEDS } from "#model";
import { generateDay, simulate } from "#simulator";
import { Api } from "../apps/cli/src/demo/api.js";
import { City } from "../apps/cli/src/demo/city.js";
import { startTestServer } from "../apps/server/src/testing/index.js";

const MIDNIGHT = Date.parse("2026-03-10T00:00:00Z");
const minuteOf = (time: Date) => (time.getTime() - MIDNIGHT) / 60_000;

/** The server keeps times in whole milliseconds, and the simulator does not round them. */
const sameMinute = (minute) => expect.closeTo(minute, 3);

/** A small day in which no report shares an instant with a stage, since the server would take those in either order. */
function smallDay(seed) {
  const day = generateDay("small", seed);
  const later = (minute) => minute && minute + 0.005;
  return {
    ...day,
    travel: { ...day.travel, metersPerMinute: DEFAULT_SPEEDS.ebike },
    riders: day.riders.slice(0, 4).map((rider) => ({ ...rider, shiftStart: later(rider.shiftStart) })),
    orders: day.orders.map((order) => ({
      ...order,
      placedAt: later(order.placedAt),
      readyAt: later(order.readyAt),
      quotedReadyAt: later(order.quotedReadyAt),
    })),
  };
}

/** Has the demo's merchants and riders play the day through the API, with the clock stopping wherever anything is due. */
async function playOnServer(day, seed, preset) {
  const t = await startTestServer({ config: { demo: true }, now: new Date(MIDNIGHT + 11 * 3_600_000) });
  const refusals = [];
  const api = new Api(t.url, (error) => refusals.push(error));
  onTestFinished(() => api.close().then(t.stop));
  const settings = {
    // Simulated kitchens start on an order at once, whatever they are told.
    timedCooking: false,
    preset: preset.toUpperCase(),
    mainVehicle: "EBIKE",
    solveSeconds: 30,
    debounceSeconds: 30,
  };
  const city = await City.create(api, day, { name: "Parity", timeZone: "UTC", seed, settings });
  city.plan(day, MIDNIGHT);

  const parkedBy = t.clock.dueRange()[0].getTime();
  while (!(await city.isFinished())) {
    const [job] = await t.db.$queryRaw`SELECT min(run_at) AS at FROM graphile_worker.jobs`;
    const jobAt = job.at ? job.at.getTime() - parkedBy : Infinity;
    const now = Math.max(t.clock.now().getTime() + 1, Math.min(city.nextAt, jobAt));
    t.clock.set(new Date(now));
    await city.act(now);
    await t.settled();
    await city.readRoutes();
  }
  expect(refusals).toEqual([]);
  const orders = await t.db.order.findMany({ orderBy: { number: "asc" }, include: { rider: true } });
  return { orders, stages: await t.db.stage.findMany({ orderBy: { number: "asc" } }) };
}

test.each([
  { preset: "service", seed: 1 },
  { preset: "paper", seed: 2 },
] as const)(
  "the server decides as the simulator does, under the $preset preset",
  async ({ preset, seed }) => {
    const day = smallDay(seed);
    const stages = [];
    const simulated = await simulate(day, {
      seed,
      eventGridMinutes: 0.5,
      settings: defaultSettings(preset),
      onStage: ({ state, request }) =>
        stages.push({ at: sameMinute(state.now), seed: request.seed, orders: state.orders.length }),
    });
    expect(simulated.summary.delivered).toBe(day.orders.length);
    expect(new Set(simulated.orders.map((order) => order.rider)).size).toBeGreaterThan(1);

    // The server would lengthen a promise that the fleet cannot keep, which the simulator never does.
    if (preset === "service") day.orders.forEach((order, i) => (order.dueAt = simulated.orders[i].dueAt));
    const served = await playOnServer(day, seed, preset);
    expect(
      served.orders.map((order) => ({
        id: order.externalId,
        rider: order.rider?.externalId,
        times: [order.dueAt, order.pickedUpAt, order.deliveredAt].map(minuteOf),
      })),
    ).toEqual(
      simulated.orders.map(({ id, rider, dueAt, pickedUpAt, deliveredAt }) => ({
        id,
        rider,
        times: [dueAt, pickedUpAt, deliveredAt].map(sameMinute),
      })),
    );
    expect(
      served.stages.map((stage) => ({
        at: minuteOf(stage.startedAt),
        seed: stage.seed,
        orders: stage.orderCount,
      })),
    ).toEqual(stages);
  },
);
