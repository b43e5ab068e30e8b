import { EventEmitter } from "node:events";
import { expect, onTestFinished, test, vi } from "vitest";
import { watchForStall } from "./stall.js";

test("a queue has stalled only once it has room and stops asking for jobs", () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const [events, onStall] = [new EventEmitter(), vi.fn()];
  const stop = watchForStall(events, () => 1, onStall);
  for (let second = 0; second < 10; second++) {
    events.emit("worker:getJob:start");
    vi.advanceTimersByTime(1_000);
  }
  events.emit("job:start");
  vi.advanceTimersByTime(60_000);
  expect(onStall).not.toHaveBeenCalled();

  events.emit("job:complete");
  vi.advanceTimersByTime(5_000);
  stop();
  expect(onStall).toHaveBeenCalledOnce();
});
