// The simulated city counts in milliseconds since 1970, on the server's clock.

export const MINUTE = 60_000;

export function iso(time: number): string {
  return new Date(time).toISOString();
}

/** Turns a day's minutes after midnight into times. */
export type DayClock = (minute: number) => number;

export function dayClock(midnight: number): DayClock {
  return (minute) => midnight + Math.round(minute * MINUTE);
}
