import { parse } from "csv-parse/sync";
import { beforeAll, describe, expect, test } from "vitest";
import { useServer } from "../../testing/index.js";
import { startShift, type Shift } from "../../testing/shift.js";

const t = useServer({ now: "2026-03-10T17:00:00Z" });
const LIST = `query ($zoneId: ID!, $filter: StageFilter, $first: Int, $after: String, $oldestFirst: Boolean) {
  stages(zoneId: $zoneId, filter: $filter, first: $first, after: $after, oldestFirst: $oldestFirst) {
    nodes { number } pageInfo { endCursor hasNextPage }
  }
}`;

let shift: Shift;
let analyst;
let orders: string[];

async function numbers(filter, more = {}) {
  const { stages } = await analyst.ask(LIST, { zoneId: shift.zoneId, filter, ...more });
  return stages.nodes.map(({ number }) => number);
}

async function stage(number, fields) {
  return (await analyst.ask(`{ stageByNumber(zoneId: "${shift.zoneId}", number: ${number}) { ${fields} } }`))
    .stageByNumber;
}

// Stages at 12:00, 12:02, 12:10 and 12:20, local time. Rider 1 has order 1 throughout, and rider 2 is given order 2 for the last.
beforeAll(async () => {
  shift = await startShift(t);
  analyst = await t.as("ANALYST", { zoneIds: [shift.zoneId] });
  const assign = (order, rider) =>
    shift.mutate(`assignOrder(orderId: "${orders[order]}", riderId: "${shift.riders[rider].id}")`);
  orders = [await shift.place(0)];
  await assign(0, 0);
  await shift.stage();
  await shift.wait(2);
  orders.push(await shift.place(1));
  await assign(1, 0);
  await shift.stage();
  await shift.wait(8);
  await shift.pickUp(orders[0]);
  await shift.stage();
  await shift.wait(10);
  await shift.deliver(orders[0]);
  await assign(1, 1);
  await shift.stage();
});

describe("the list", () => {
  test("pages from either end", async () => {
    const { stages } = await analyst.ask(LIST, { zoneId: shift.zoneId, first: 3 });
    expect(stages).toMatchObject({
      nodes: [{ number: 4 }, { number: 3 }, { number: 2 }],
      pageInfo: { hasNextPage: true },
    });
    expect(await numbers({}, { after: stages.pageInfo.endCursor })).toEqual([1]);
    expect(await numbers({}, { after: stages.pageInfo.endCursor, oldestFirst: true })).toEqual([3, 4]);
  });

  test("filters by time, trigger, rider, order and merchant", async () => {
    expect(await numbers({ from: "2026-03-10T12:02:00-05:00", to: "2026-03-10T12:20:00-05:00" })).toEqual([
      3, 2,
    ]);
    expect(await numbers({ from: "2026-03-11T00:00:00Z" })).toEqual([]);
    expect(await numbers({ trigger: "MANUAL" })).toEqual([4, 3, 2, 1]);
    expect(await numbers({ trigger: "PERIOD" })).toEqual([]);
    expect(await numbers({ riderId: shift.riders[1].id })).toEqual([4]);
    expect(await numbers({ orderId: orders[0] })).toEqual([3, 2, 1]);
    expect(await numbers({ orderNumber: 2 })).toEqual([4, 3, 2]);
    expect(await numbers({ merchantId: shift.merchants[1].id, riderId: shift.riders[0].id })).toEqual([3, 2]);
  });

  test.each([
    [{ orderNumber: 99 }, "NOT_FOUND", "filter.orderNumber"],
    [{ orderId: "none" }, "NOT_FOUND", "filter.orderId"],
    [{ from: "2026-03-11T00:00:00Z", to: "2026-03-10T00:00:00Z" }, "INVALID_INPUT", "filter.to"],
  ])("refuses the filter %j", async (filter, code, field) => {
    expect(await analyst.refusal(LIST, { zoneId: shift.zoneId, filter })).toMatchObject({ code, field });
  });

  test("exports in parts, in the zone's time", async () => {
    const query = `query ($after: String) { stagesCsv(zoneId: "${shift.zoneId}", first: 3, after: $after) { text next } }`;
    const first = (await analyst.ask(query)).stagesCsv;
    const second = (await analyst.ask(query, { after: first.next })).stagesCsv;
    const rows = parse(first.text + second.text, { bom: true, columns: true });
    expect(second.next).toBeNull();
    expect(rows.map((row) => row.orders)).toEqual(["1", "2", "2", "1"]);
    expect(rows[1]).toMatchObject({
      stage: "3",
      started_at: "2026-03-10T12:10:00-05:00",
      carried_orders: "1",
      riders_assigned: "1",
    });
  });
});

describe("a stage", () => {
  test("has routes that add up to its figures, and no second pickup of carried food", async () => {
    const { km, kmPerOrder, plan } = await stage(
      3,
      `km kmPerOrder
      plan { routes { rider { name } km stops { orderId kind } } orders { orderNumber carried merchant { name } } }`,
    );
    expect(plan.orders).toEqual([
      { orderNumber: 1, carried: true, merchant: { name: "Noodle Bar" } },
      { orderNumber: 2, carried: false, merchant: { name: "Pizzeria" } },
    ]);
    expect(plan.routes).toMatchObject([{ rider: { name: "Rider 1" }, km: expect.closeTo(km) }]);
    expect(plan.routes[0].stops.filter(({ kind }) => kind === "PICKUP")).toEqual([
      { orderId: orders[1], kind: "PICKUP" },
    ]);
    expect(kmPerOrder).toBeCloseTo(km / 2);
  });

  test("says what changed from the one before", async () => {
    const changes = async (number) =>
      (await stage(number, "changes { orderNumber kind fromRider { name } toRider { name } }")).changes;
    expect(await changes(1)).toMatchObject([{ orderNumber: 1, kind: "NEW" }]);
    expect(await changes(3)).toContainEqual(expect.objectContaining({ orderNumber: 1, kind: "PICKED_UP" }));
    expect(await changes(4)).toMatchObject([
      { orderNumber: 1, kind: "CLOSED" },
      { orderNumber: 2, kind: "REASSIGNED", fromRider: { name: "Rider 1" }, toRider: { name: "Rider 2" } },
    ]);
  });

  test("exports its stops, where a rider's name cannot be a formula", async () => {
    await shift.mutate(`updateRider(riderId: "${shift.riders[1].id}", input: { name: "=1+1" })`);
    const rows = parse((await stage(4, "routesCsv")).routesCsv, { bom: true, columns: true });
    expect(rows).toMatchObject([
      { rider: "'=1+1", kind: "pickup", order_number: "2", lon: expect.stringMatching(/^-74/) },
      { kind: "dropoff" },
    ]);
  });

  test("is closed to another zone's analyst and to a merchant", async () => {
    const { id } = await stage(1, "id");
    const other = await startShift(t, { merchants: [], riders: 0 });
    for (const outsider of [
      await t.as("ANALYST", { zoneIds: [other.zoneId] }),
      await t.as("MERCHANT", { merchantId: shift.merchants[0].id }),
    ]) {
      expect(await outsider.refusal(`{ stage(id: "${id}") { problemFile } }`)).toMatchObject({
        code: "FORBIDDEN",
      });
      expect(
        await outsider.refusal(`{ whatIf(stageId: "${id}", input: {}) { changes { kind } } }`),
      ).toMatchObject({ code: "FORBIDDEN" });
    }
  });
});

test("the subscription begins with the present, catches up from a number, and goes on with each stage", async () => {
  const live = await startShift(t);
  const follow = (after?: number) =>
    t.admin.subscribe(
      `subscription ($after: Int) { stagesFinished(zoneId: "${live.zoneId}", after: $after) { number } }`,
      { after },
    );
  const next = async (feed) => (await feed.next()).stagesFinished.map(({ number }) => number);
  const fromTheStart = follow();
  expect(await next(fromTheStart)).toEqual([]);
  await live.place();
  for (const number of [1, 2, 3]) {
    await live.stage();
    expect(await next(fromTheStart)).toEqual([number]);
  }
  expect(await next(follow())).toEqual([3]);
  expect(await next(follow(1))).toEqual([2, 3]);
});

describe("in a long history", () => {
  let zoneId;
  beforeAll(async () => {
    ({ zoneId } = await startShift(t, { merchants: [], riders: 0 }));
    const model = await t.db.stage.findFirstOrThrow();
    await t.db.stage.createMany({
      data: Array.from({ length: 1000 }, (_, place) => ({
        ...model,
        id: `copy-${place}`,
        zoneId,
        number: place + 1,
        startedAt: new Date(Date.UTC(2026, 2, 9, 0, place)),
        riderIds: [2, 500, 998].includes(place + 1) ? ["seldom"] : [],
      })),
    });
  });
  const within = async (filter, more = {}) =>
    (await t.admin.ask(LIST, { zoneId, filter, ...more })).stages.nodes.map(({ number }) => number);

  test("a rider's few stages are found however far apart they are", async () => {
    expect(await within({ riderId: "seldom" })).toEqual([998, 500, 2]);
    expect(await within({ riderId: "seldom" }, { oldestFirst: true, first: 2 })).toEqual([2, 500]);
  });

  test("a sample runs from the first stage to the last", async () => {
    const { stageSample } = await t.admin.ask(
      `{ stageSample(zoneId: "${zoneId}", from: "2026-03-09T00:10:00Z", to: "2026-03-10T00:00:00Z") { number } }`,
    );
    expect([stageSample.length, stageSample[0].number, stageSample.at(-1).number]).toEqual([200, 11, 1000]);
  });
});
