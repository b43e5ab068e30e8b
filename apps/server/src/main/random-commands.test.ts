import fc from "fast-check";
import { expect, test } from "vitest";
import { readZone } from "../store/zones/read-zone.js";
import { subscription } from "../testing/district.js";
import { expectConsistent } from "../testing/invariants.js";
import { useServer } from "../testing/server.js";
import { AcknowledgedFacts } from "./testing/acknowledged-facts.js";
import { chooseCommand, openWorld } from "./testing/random-world.js";

// A long run: RANDOM_SEEDS=100 RANDOM_STEPS=400 npm test -- random-commands
const SEEDS = Array.from({ length: Number(process.env.RANDOM_SEEDS ?? 2) }, (_, seed) => seed + 1);
const STEPS = Number(process.env.RANDOM_STEPS ?? 110);
const REFUSALS = [
  "IMPOSSIBLE_TRANSITION",
  "INFEASIBLE_ROUTE",
  "INVALID_INPUT",
  "CONFLICT",
  "MERCHANT_PAUSED",
];

const server = useServer({ config: { limits: { keyRequestsPerMinute: 1_000_000 } } });

test.each(SEEDS)(
  "random commands from all roles lose nothing and keep the invariants (seed %i)",
  async (seed) => {
    const world = await openWorld(server);
    const { zoneId } = world;
    const board = server.admin.subscribe(
      subscription("board", { zoneId }, "orders { id state riderId } removedOrderIds alerts { message }"),
    );
    const facts = new AcknowledgedFacts();
    const events = () => server.db.event.findMany({ where: { zoneId }, orderBy: { id: "asc" } });
    const byPeople = async () =>
      (await events()).filter(({ actorRole }) => actorRole !== "SYSTEM").map(({ type }) => type);

    async function send(command) {
      const { data, errors } = await command.device.send(command);
      if (errors)
        expect(REFUSALS, `${command.field}: ${errors[0].message}`).toContain(errors[0].extensions.code);
      else facts.add(command, data.result.id);
    }
    async function flush(device) {
      for (const command of device.queue.splice(0)) await send(command);
    }

    const dice = fc.array(fc.noBias(fc.nat(9999)), { minLength: 90, maxLength: 90 });
    for (const throws of fc.sample(dice, { seed, numRuns: STEPS })) {
      const pick = (list) => list[throws.pop() % list.length];
      const rows = await readZone(server.db, zoneId, "live");
      expectConsistent(rows);
      facts.expectIn(await server.db.order.findMany({ where: { zoneId } }), await events());

      const step = pick(["act", "act", "act", "act", "act", "act", "signal", "repeat", "repeat", "stage"]);
      if (step === "act") {
        const commands = [0, 1, 2].map(() => chooseCommand(world, rows, pick));
        for (const command of commands) command.device.queue.push(command);
        // Devices send at once, each in its own order, while stages run.
        await Promise.all(world.devices.filter((device) => !device.offlineView).map(flush));
      } else if (step === "signal") {
        const device = pick(world.devices.filter(({ mayGoOffline }) => mayGoOffline));
        device.offlineView = device.offlineView ? undefined : rows;
        if (!device.offlineView) await flush(device);
      } else if (step === "repeat" && facts.repeatable.length > 0) {
        const { command, resultId } = pick(facts.repeatable.slice(-25));
        const before = await byPeople();
        const { data, errors } = await command.device.send(command);
        const about = `${command.field} sent again by ${command.device.name}: ${errors?.[0].message}`;
        if (command.device.sendsRequestIds) expect(data?.result.id, about).toBe(resultId);
        const isNew = (type) => type !== "ORDER_REPORT_REJECTED";
        expect((await byPeople()).filter(isNew), about).toEqual(before.filter(isNew));
      } else if (step === "stage") await world.act("reoptimize", { zoneId });
      server.clock.advance(0.25);
    }
    for (const device of world.devices) await flush(device);
    await world.act("setDispatchPaused", { zoneId, paused: true });

    const rows = await readZone(server.db, zoneId, "live");
    expectConsistent(rows);
    const orders = await server.db.order.findMany({ where: { zoneId } });
    facts.expectIn(orders, await events());
    expect(orders.filter(({ live }) => !live).length).toBeGreaterThan(2);
    expect(rows.zone.stageCount).toBeGreaterThan(2);
    expect(server.logs.filter((line) => line.includes("a job failed"))).toEqual([]);

    // A screen that has applied every update shows what is stored.
    const shown = new Map();
    await board.until(({ result }) => {
      for (const order of result.orders) shown.set(order.id, order);
      for (const id of result.removedOrderIds) shown.delete(id);
      const agrees = ({ id, state, riderId }) =>
        shown.get(id)?.state === state && shown.get(id).riderId === riderId;
      return shown.size === rows.orders.size && [...rows.orders.values()].every(agrees);
    });
  },
);
