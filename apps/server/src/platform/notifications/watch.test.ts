import { expect, test } from "vitest";
import { Hub } from "./hub.js";
import { watch } from "./watch.js";

function watching() {
  const hub = new Hub();
  const reads = [];
  const values = watch({ hub }, ["mine"], async ({ everything }) => {
    reads.push(everything ? "everything" : "a change");
    return reads.at(-1);
  });
  return { hub, reads, values, next: async () => (await values.next()).value };
}

test("begins with everything, and merges what changes before the next read", async () => {
  const { hub, reads, next } = watching();
  expect(await next()).toBe("everything");
  hub.deliver("mine");
  hub.deliver("mine");
  await next();
  hub.deliver("mine");
  hub.resync();
  hub.deliver("mine");
  await next();
  expect(reads).toEqual(["everything", "a change", "everything"]);
});

test("100,000 events that do not match are neither read nor kept", async () => {
  const { hub, reads, next } = watching();
  await next();
  const waiting = next();
  for (let i = 0; i < 100_000; i++) hub.deliver(`other-${i}`);
  hub.deliver("mine");
  await waiting;
  expect(reads).toEqual(["everything", "a change"]);
  expect(hub.topicCount).toBe(1);
});

test("100,000 events for a client that has stopped reading cause one read", async () => {
  const { hub, reads, next } = watching();
  await next();
  for (let i = 0; i < 100_000; i++) hub.deliver("mine");
  await next();
  expect(reads).toEqual(["everything", "a change"]);
});

test("can be ended while it waits, and leaves nothing behind", async () => {
  const { hub, values, next } = watching();
  await next();
  const waiting = values.next();
  await values.return();
  expect((await waiting).done).toBe(true);
  expect(hub.topicCount).toBe(0);
});
