import { useEffect, useState } from "react";
import { t } from "./i18n";
import { localValue } from "./local-value";
import { createStore } from "./store";
import { minutesBetween, useTimeFormat, type Instant } from "./time";

/** The server's and the device's time at the same moment. A device's clock may be wrong, and the demo's runs fast. */
interface ClockSample {
  server: number;
  device: number;
  speed: number;
}

/** Stored, for a page that is opened offline. */
const storedSample = localValue<ClockSample>("clock");
const sample = createStore<ClockSample>(
  storedSample.read() ?? { server: Date.now(), device: Date.now(), speed: 1 },
);

export function setServerClock(now: string, speed = sample.get().speed): void {
  sample.set({ server: Date.parse(now), device: Date.now(), speed });
  storedSample.write(sample.get());
}

/** The time on the server's clock, in epoch milliseconds. */
export function serverNow(): number {
  const { server, device } = sample.get();
  return server + serverMsSince(device);
}

/** How far the server's clock has moved since this device's read `deviceMs`. */
export const serverMsSince = (deviceMs: number) => (Date.now() - deviceMs) * sample.get().speed;

/** `serverNow`, read again every `everyMs` of real time. */
export function useNow(everyMs = 1000): number {
  const [now, setNow] = useState(serverNow);
  useEffect(() => {
    const tick = () => setNow(serverNow());
    const timer = setInterval(tick, everyMs);
    const unsubscribe = sample.subscribe(tick);
    return () => {
      clearInterval(timer);
      unsubscribe();
    };
  }, [everyMs]);
  return now;
}

/** Formats a time with its day unless that is today, and a delivery window as "Fri 13 Mar, 23:45 to 00:15". */
export function useDayTime(timeZone?: string) {
  const { dayTime, time } = useTimeFormat(timeZone);
  const now = useNow(60_000);
  return {
    dayTime: (instant: Instant) => dayTime(instant, now),
    timeWindow: (from: Instant, to: Instant) =>
      t("{from} to {to}", {
        from: dayTime(from, now),
        to: minutesBetween(from, to) < 12 * 60 ? time(to) : dayTime(to, from),
      }),
  };
}
