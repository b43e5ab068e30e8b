import fc from "fast-check";
import { expect, onTestFailed, test } from "vitest";
import { readZone } from "../store/zones/read-zone.js";
import { subscription } from "../testing/district.js";
import { expectConsistent } from "../testing/invariants.js";
import { useServer } from "../testing/server.js";
import { AcknowledgedFacts } from "./testing/acknowledged-facts.js";
import { expectLedgerFollows } from "./testing/ledger-invariant.js";
import { chooseCommand, openWorld } from "./testing/random-world.js";

// A long run: RANDOM_SEEDS=100 RANDOM_STEPS=400 npm test -- random-commands
const SEEDS = Array.from({ length: Number(process.env.RANDOM_SEEDS ?? 2) }, (_, seed) => seed + 1);
const STEPS = Number(process.env.RANDOM_STEPS ?? 110);
const STEP_KINDS = [
  ...new Array(9).fill("act"),
  "signal",
  "signal",
  "repeat",
  "repeat",
  "stage",
  "shop",
  "erase",
];
const REFUSALS = [
  "IMPOSSIBLE_TRANSITION",
  "INFEASIBLE_ROUTE",
  "INVALID_INPUT",
  "CONFLICT",
  "MERCHANT_PAUSED",
];

const pickerOf = (throws) => (list) => list[throws.pop() % list.length];

const server = useServer({ config: { limits: { keyRequestsPerMinute: 1_000_000 } } });

test.each(SEEDS)(
  "random commands from all roles lose nothing and keep the invariants (seed %i)",
  async (seed) => {
    const world = await openWorld(server, seed);
    const { zoneId } = world;
    onTestFailed(async () => {
      const line = ({ at, type, orderId, riderId, actorName }) =>
        [at.toISOString(), type, orderId, riderId, actorName].join(" ");
      console.log((await events()).slice(-60).map(line).join("\n"));
    });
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

    /** Stages go on meanwhile, so all is read from one snapshot. */
    async function expectInvariants() {
      const inZone = { where: { zoneId } };
      const [rows, orders, history, entries] = await server.db.$transaction(
        async (db) => [
          await readZone({ ...server.services, tx: { db } }, zoneId, "live"),
          await db.order.findMany({ ...inZone, orderBy: { number: "asc" } }),
          await db.event.findMany({ ...inZone, orderBy: { id: "asc" } }),
          await db.moneyEntry.findMany(inZone),
        ],
        { isolationLevel: "RepeatableRead" },
      );
      expectConsistent(rows);
      facts.expectIn(orders, history);
      expectLedgerFollows(orders, history, entries);
      return { rows, orders };
    }

    const dice = fc.array(fc.noBias(fc.nat(9999)), { minLength: 120, maxLength: 120 });
    for (const throws of fc.sample(dice, { seed, numRuns: STEPS })) {
      const pick = pickerOf(throws);
      const { rows, orders } = await expectInvariants();
      const delivered = orders.filter(({ state }) => state === "DELIVERED").slice(-3);

      const step = pick(STEP_KINDS);
      if (step === "act") {
        const commands = [0, 1, 2].map(() => chooseCommand(world, rows, delivered, pick));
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
      else if (step === "shop") await world.customers.shopMessage(pick);
      else if (step === "erase") await world.customers.erase(pick);
      server.clock.advance(0.25);
    }
    for (const device of world.devices) await flush(device);
    for (const throws of fc.sample(dice, { seed: -seed, numRuns: 6 })) {
      await world.customers.erase(pickerOf(throws));
      await world.customers.shopMessage(pickerOf(throws));
    }
    await world.act("setDispatchPaused", { zoneId, paused: true });

    const { rows, orders } = await expectInvariants();
    await world.customers.expectErasedForGood();
    expect(world.customers.erased.length).toBeGreaterThan(0);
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
  Math.max(180_000, STEPS * 2_000),
);
