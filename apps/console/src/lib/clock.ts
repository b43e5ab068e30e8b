import { useEffect, useState } from "react";
import { browserShelf } from "./shelf";
import { createStore } from "./store";

/** The server's time at one moment of this device's. A device's clock may be wrong, and the demo's runs fast. */
interface Reading {
  server: number;
  device: number;
  speed: number;
}

/** The last reading serves a page that is opened with no signal. */
const shelf = browserShelf<Reading>("clock");
const reading = createStore<Reading>(shelf.read() ?? { server: Date.now(), device: Date.now(), speed: 1 });

export function setServerClock(now: string, speed = reading.get().speed): void {
  reading.set({ server: Date.parse(now), device: Date.now(), speed });
  shelf.write(reading.get());
}

/** The time on the server's clock, in epoch milliseconds. */
export function serverNow(): number {
  const { server, device, speed } = reading.get();
  return server + (Date.now() - device) * speed;
}

/** `serverNow`, read again every `everyMs` of real time. */
export function useNow(everyMs = 1000): number {
  const [now, setNow] = useState(serverNow);
  useEffect(() => {
    const tick = () => setNow(serverNow());
    const timer = setInterval(tick, everyMs);
    const unsubscribe = reading.subscribe(tick);
    return () => {
      clearInterval(timer);
      unsubscribe();
    };
  }, [everyMs]);
  return now;
}
