import { EventEmitter } from "node:events";
import { expect, onTestFinished, test, vi } from "vitest";
import { QueueHealth } from "./queue-health.js";

function watchQueue() {
  vi.useFakeTimers();
  const [events, onStall] = [new EventEmitter(), vi.fn()];
  const health = new QueueHealth(events, () => 1, onStall);
  onTestFinished(() => {
    health.stop();
    vi.useRealTimers();
  });
  function pollFor(seconds, outcome, details = {}) {
    for (let second = 0; second < seconds; second++) {
      events.emit("worker:getJob:start");
      events.emit(outcome, details);
      vi.advanceTimersByTime(1_000);
    }
  }
  return { events, onStall, health, pollFor };
}

test("a queue is healthy while its polls succeed or its slots are full, and stalls when it goes silent", () => {
  const { events, onStall, health, pollFor } = watchQueue();
  expect(health.isHealthy).toBe(false);
  pollFor(10, "worker:getJob:empty");
  pollFor(1, "job:start");
  vi.advanceTimersByTime(60_000);
  expect([health.isHealthy, onStall.mock.calls]).toEqual([true, []]);

  events.emit("job:complete");
  vi.advanceTimersByTime(5_000);
  expect(health.isHealthy).toBe(false);
  expect(onStall).toHaveBeenCalledOnce();
});

test("a queue has stalled once a poll fails, with its error as the cause", () => {
  const { onStall, health, pollFor } = watchQueue();
  pollFor(1, "worker:getJob:empty");
  pollFor(1, "worker:getJob:error", { error: new Error("refused") });
  expect(health.isHealthy).toBe(false);
  expect(onStall.mock.calls[0][0].message).toContain("refused");
});
