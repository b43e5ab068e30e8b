import { expect, test, vi } from "vitest";
import { WebSocket } from "ws";
import { CHANNEL, encodeNotices } from "../../platform/notifications/hub.js";
import { zoneTopic } from "../../store/topics.js";
import { heapGrowth } from "../../testing/heap.js";
import { sql, useServer } from "../../testing/index.js";
import { openSocket } from "../../testing/socket.js";
import { openTown } from "../../testing/town.js";

const t = useServer({ config: { poolSize: 2 } });

test("a pool of 2 connections finishes 20 mutations at once", async () => {
  const towns = [await openTown(t.admin, "North"), await openTown(t.admin, "South")];
  const ids = await Promise.all(Array.from({ length: 20 }, (_, i) => towns[i % 2].place()));
  expect(await t.db.order.count({ where: { id: { in: ids } } })).toBe(20);
});

test("nothing piles up for a client that stops reading, and it catches up when it reads again", async () => {
  const town = await openTown(t.admin);
  // This makes the first update larger than the system's socket buffers, which would otherwise take up the slack.
  const padding = Array.from({ length: 30 }, (_, i) => `copy${i}: items`).join(" ");
  await Promise.all(Array.from({ length: 60 }, () => town.place({ items: "麺".repeat(2_000) })));
  const query = `subscription { board(zoneId: "${town.zoneId}") { orders { id ${padding} } } }`;
  const slow = await openSocket(t.url, t.admin.headers);
  const quick = t.admin.subscribe(`subscription { board(zoneId: "${town.zoneId}") { orders { id } } }`);
  const send = vi.spyOn(WebSocket.prototype, "send");
  const updatesSent = () =>
    send.mock.calls.filter(([data]) => data.startsWith(`{"id":"slow","type":"next"`)).length;

  slow.socket.pause();
  slow.send({ id: "slow", type: "subscribe", payload: { query } });
  await expect.poll(updatesSent, { timeout: 30_000 }).toBe(1);
  let last;
  for (let change = 0; change < 3; change++) {
    last = await town.place();
    await quick.until(({ board }) => board.orders.some(({ id }) => id === last));
  }
  expect(updatesSent()).toBe(1);

  // 100,000 notices for other topics go through Postgres among those for its zone. Keeping them would take 10 MB.
  const growth = await heapGrowth(async () => {
    for (let batch = 0; batch < 10; batch++) {
      const names = Array.from({ length: 10_000 }, (_, i) => `${batch}-${i}`.padEnd(72, "."));
      const notices = encodeNotices([...names, zoneTopic(town.zoneId)]);
      await sql(t.databaseUrl, "SELECT pg_notify($1, unnest($2::text[]))", [CHANNEL, notices]);
    }
    last = await town.place();
    await quick.until(({ board }) => board.orders.some(({ id }) => id === last));
  });
  expect(growth).toBeLessThan(5e6);
  expect(updatesSent()).toBe(1);

  slow.socket.resume();
  await slow.receive();
  expect((await slow.receive()).payload.data.board.orders.map(({ id }) => id)).toContain(last);
});
