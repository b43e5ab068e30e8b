import { setTimeout as sleep } from "node:timers/promises";
import pg from "pg";
import type { Logger } from "pino";
import { connectionOptions } from "../database/client.js";
import { repeat } from "../repeat.js";
import { CHANNEL, decodeNotice, type Hub } from "./hub.js";

export interface ChangeListener {
  readonly isConnected: () => boolean;
  readonly stop: () => Promise<void>;
}

const RECONNECT_MS = 250;
/** A silently dropped connection is detected only when something is sent over it. */
const PING_MS = 5_000;

/** Passes NOTIFY messages to the hub, and reconnects until stopped. Resolves once it is listening. */
export async function startListener(url: string, hub: Hub, log: Logger): Promise<ChangeListener> {
  let connected = false;
  let onListening = () => {};

  async function listen(stopping: AbortSignal): Promise<void> {
    const client = new pg.Client({ ...connectionOptions(url, "listener"), query_timeout: PING_MS });
    const ended = new AbortController();
    const end = () => ended.abort();
    stopping.addEventListener("abort", end);
    client.on("error", end).on("end", end);
    client.on("notification", ({ payload = "" }) => {
      try {
        for (const topic of decodeNotice(payload)) hub.deliver(topic);
      } catch (error) {
        log.warn({ err: error }, "ignored a notice that could not be read");
      }
    });
    try {
      await client.connect();
      await client.query(`LISTEN ${CHANNEL}`);
      connected = true;
      log.debug("listening for changes");
      // Notices sent while disconnected are lost. Resyncing after LISTEN leaves no gap.
      hub.resync();
      onListening();
      for (;;) {
        await sleep(PING_MS, undefined, { signal: ended.signal });
        await client.query("SELECT 1");
      }
    } finally {
      if (connected && !stopping.aborted)
        log.warn("lost the connection that listens for changes; reconnecting");
      connected = false;
      stopping.removeEventListener("abort", end);
      await client.end();
    }
  }

  const listening = new Promise<void>((resolve) => (onListening = resolve));
  const stop = repeat(RECONNECT_MS, listen, (error) =>
    log.debug({ err: error }, "not listening for changes"),
  );
  await listening;
  return { isConnected: () => connected, stop };
}
