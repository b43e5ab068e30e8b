import { expect, test } from "vitest";
import { Hub } from "./hub.js";
import { watch } from "./watch.js";

function watching() {
  const hub = new Hub();
  const reads = [];
  const values = watch({ hub }, ["mine"], async ({ everything, ids }) => {
    reads.push(everything ? "everything" : [...ids]);
    return reads.at(-1);
  });
  return { hub, reads, values, next: async () => (await values.next()).value };
}

test("begins with everything, and merges what changes before the next read", async () => {
  const { hub, next } = watching();
  expect(await next()).toBe("everything");
  hub.deliver("mine", ["a"]);
  hub.deliver("mine", ["b", "a"]);
  expect(await next()).toEqual(["a", "b"]);
  hub.resync();
  expect(await next()).toBe("everything");
});

test("100,000 events that do not match are neither read nor kept", async () => {
  const { hub, reads, next } = watching();
  await next();
  const waiting = next();
  for (let i = 0; i < 100_000; i++) hub.deliver(`other-${i}`, [`id-${i}`]);
  hub.deliver("mine", ["a"]);
  await waiting;
  expect(reads).toEqual(["everything", ["a"]]);
  expect(hub.topicCount).toBe(1);
});

test("100,000 events for a client that has stopped reading become one fresh start", async () => {
  const { hub, reads, next } = watching();
  await next();
  for (let i = 0; i < 100_000; i++) hub.deliver("mine", [`id-${i}`]);
  await next();
  expect(reads).toEqual(["everything", "everything"]);
});

test("can be ended while it waits, and leaves nothing behind", async () => {
  const { hub, values, next } = watching();
  await next();
  const waiting = values.next();
  await values.return();
  expect((await waiting).done).toBe(true);
  expect(hub.topicCount).toBe(0);
});
