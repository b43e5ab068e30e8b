import { expect, test } from "vitest";
import { km, mutation, openDistrict } from "../../testing/district.js";
import { useServer } from "../../testing/index.js";
import { purgeHistory } from "../retention/purge.js";

const t = useServer();
const CHANGE = "added alreadyThere past archived clashing";
const on = (day: number, from: number, to: number) => ({
  startsAt: new Date(Date.UTC(2026, 2, day, from)).toISOString(),
  endsAt: new Date(Date.UTC(2026, 2, day, to)).toISOString(),
});

async function openRota() {
  const d = await openDistrict(t);
  const { zoneId } = d;
  const rota = (week = "2026-03-09") => d.read("rota", { zoneId, week }, "id riderName startsAt endsAt");
  return {
    ...d,
    rota,
    riders: [await d.addRider(), await d.addRider()],
    async addOpen(times) {
      await d.send("addOpenShifts", { zoneId, ...times });
      return (await t.db.openShift.findFirstOrThrow({ where: { zoneId, ...times } })).id;
    },
  };
}

test("of two riders who take one open shift at once, one gets it, and may ask again", async () => {
  const d = await openRota();
  const shiftId = await d.addOpen(on(10, 12, 16));
  const phones = await Promise.all(d.riders.map((riderId) => t.as("RIDER", { riderId })));
  const take = (index) =>
    phones[index].request(mutation("takeOpenShift", { shiftId, riderId: d.riders[index] }, "id"));
  const answers = await Promise.all([take(0), take(1)]);
  const winner = answers.findIndex(({ errors }) => !errors);
  expect(answers[1 - winner].errors).toMatchObject([{ message: "Another rider has taken that shift." }]);
  expect(await take(winner)).toEqual({ data: { result: { id: shiftId } } });
  expect(await d.rota()).toEqual([{ id: shiftId, riderName: `Rider ${winner + 1}`, ...on(10, 12, 16) }]);
  expect((await d.rider(d.riders[winner])).shiftEndsAt).toBe(on(10, 12, 16).endsAt);
  // A dispatcher whose grid still shows it as open changes nothing.
  expect((await d.refusal("updateOpenShift", { shiftId, input: on(10, 13, 16) })).code).toBe("CONFLICT");
  expect((await t.admin.refusal(mutation("deleteOpenShift", { shiftId }, ""))).code).toBe("CONFLICT");
});

test("a rider is offered, and can take, no shift that clashes, is over or is another zone's", async () => {
  const [d, away] = [await openRota(), await openRota()];
  const [riderId] = d.riders;
  await d.send("createShift", { riderId, ...on(11, 10, 14) });
  const [clashing, over, foreign] = [
    await d.addOpen(on(11, 13, 17)),
    await d.addOpen(on(12, 8, 9)),
    await away.addOpen(on(12, 10, 14)),
  ];
  await t.db.openShift.update({ where: { id: over }, data: on(9, 8, 9) });
  const add = { zoneId: d.zoneId, ...on(11, 14, 18), count: 2, requestId: "once" };
  for (let times = 0; times < 2; times++) await d.send("addOpenShifts", add);
  expect(await t.db.openShift.count({ where: { zoneId: d.zoneId } })).toBe(4);
  expect(await d.read("openShifts", { riderId }, "startsAt endsAt")).toEqual([on(11, 14, 18)]);

  const phone = await t.as("RIDER", { riderId });
  const codeOf = async (shiftId, client = phone) =>
    (await client.refusal(mutation("takeOpenShift", { shiftId, riderId }))).code;
  expect(await codeOf(clashing)).toBe("CONFLICT");
  expect(await codeOf(over)).toBe("IMPOSSIBLE_TRANSITION");
  expect(await codeOf(foreign)).toBe("FORBIDDEN");
  expect(await codeOf(foreign, t.admin)).toBe("NOT_FOUND");
  expect(await codeOf("none")).toBe("NOT_FOUND");
});

test("a shift is moved, handed on and opened, and riders on duty follow", async () => {
  const d = await openRota();
  const [first, second] = d.riders;
  const { id: shiftId } = await d.send("createShift", { riderId: first, ...on(10, 11, 15) }, "id");
  const ends = () => Promise.all(d.riders.map(async (id) => (await d.rider(id)).shiftEndsAt));
  const { endsAt } = on(10, 11, 17);
  await d.send("updateShift", { shiftId, input: { endsAt } });
  expect(await ends()).toEqual([endsAt, null]);
  await d.send("updateShift", { shiftId, input: { riderId: second } });
  expect(await ends()).toEqual([null, endsAt]);

  await d.send("createShift", { riderId: first, ...on(10, 16, 20) });
  expect((await d.refusal("updateShift", { shiftId, input: { riderId: first } })).code).toBe("CONFLICT");
  expect((await d.refusal("updateShift", { shiftId, input: on(10, 11, 9) })).field).toBe("input.endsAt");
  await d.send("updateShift", { shiftId, input: { riderId: null } });
  expect(await ends()).toEqual([null, null]);
  expect((await d.rota())[0]).toEqual({ id: shiftId, riderName: null, ...on(10, 11, 17) });
});

test("an open shift that the week already has is not copied beside it", async () => {
  const { zoneId, send, rota } = await openRota();
  await send("addOpenShifts", { zoneId, ...on(11, 10, 14), count: 3 });
  await send("addOpenShifts", { zoneId, ...on(18, 10, 14), count: 2 });
  const copy = () => send("copyLastWeek", { zoneId, week: "2026-03-16" }, "added alreadyThere");
  expect(await copy()).toEqual({ added: 1, alreadyThere: 2 });
  expect(await copy()).toEqual({ added: 0, alreadyThere: 3 });
  expect(await rota("2026-03-16")).toHaveLength(3);
});

test("last week is copied once, however often it is asked for, and old open shifts are purged", async () => {
  const d = await openRota();
  const { zoneId, riders } = d;
  const { id: leaver } = await d.send("createRider", { input: { zoneId, name: "Leaver", at: km(0) } }, "id");
  for (const riderId of [...riders, leaver]) await d.send("createShift", { riderId, ...on(11, 10, 14) });
  await d.send("createShift", { riderId: riders[1], ...on(18, 12, 16) });
  await d.send("updateRider", { riderId: leaver, input: { archived: true } });
  await d.send("addOpenShifts", { zoneId, ...on(15, 22, 26), count: 45 });

  const copy = () => d.send("copyLastWeek", { zoneId, week: "2026-03-16" }, CHANGE);
  const [one, other] = await Promise.all([copy(), copy()]);
  expect(one.added + other.added).toBe(46);
  const { id: shiftId, ...last } = (await d.rota("2026-03-16")).at(-1);
  expect(last).toEqual({ riderName: null, ...on(22, 22, 26) });
  await d.send("takeOpenShift", { shiftId, riderId: riders[0] });
  expect(await copy()).toEqual({
    added: 0,
    alreadyThere: 46,
    past: 0,
    archived: ["Leaver"],
    clashing: ["Rider 2"],
  });

  const clock = { now: () => new Date("2026-03-20") };
  await purgeHistory({ ...t.services, clock, config: { ...t.services.config, retentionDays: 1 } });
  expect(await t.db.openShift.count({ where: { zoneId } })).toBe(44);
});
