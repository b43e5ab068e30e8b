import { setTimeout as sleep } from "node:timers/promises";
import type { ManualClock } from "#server";
import type { City } from "./city.js";
import { MINUTE } from "./time.js";

const TICK_MS = 200;
const POSITIONS_EVERY_MS = 1_000;
/** A machine that cannot keep up slows the clock, rather than take longer steps. */
const LONGEST_STEP = MINUTE / 2;

export interface DemoRuntime {
  city: City;
  clock: ManualClock;
  /** Resolves once the server has no job due. */
  settled: () => Promise<void>;
}

/** Moves the clock on by one step, and runs the city's actions that are due. */
export type AdvanceClock = () => Promise<void>;

/** As fast as the machine allows. Each step waits for the stage that it causes. */
export function atMaxSpeed({ city, clock, settled }: DemoRuntime, step = LONGEST_STEP): AdvanceClock {
  return async () => {
    const now = clock.now().getTime() + step;
    // The reports are made just short of the step's end, so that one stage there takes them all in.
    clock.set(new Date(now - 1));
    await city.act(now - 1);
    clock.set(new Date(now));
    await settled();
    await city.readRoutes();
  };
}

/** `speed` times as fast as real time. Everyone follows their own subscription, and riders send their positions. */
export function atSpeed({ city, clock }: DemoRuntime, speed: number): AdvanceClock {
  let tickedAt = performance.now();
  let positioned = { realAt: -Infinity, at: -Infinity };
  clock.speed = speed;
  return async () => {
    city.subscribe();
    await sleep(Math.max(0, tickedAt + Math.min(TICK_MS, LONGEST_STEP / speed) - performance.now()));
    const realAt = performance.now();
    const now = clock.now().getTime() + Math.min(LONGEST_STEP, Math.round((realAt - tickedAt) * speed));
    tickedAt = realAt;
    clock.set(new Date(now));
    await city.act(now);
    if (realAt < positioned.realAt + POSITIONS_EVERY_MS && now < positioned.at + 2 * MINUTE) return;
    positioned = { realAt, at: now };
    await city.sendPositions();
  };
}
