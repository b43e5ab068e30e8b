import type { Draft } from "../domain/draft.js";
import type { Transaction } from "../platform/database/transaction.js";
import { KeyedQueue } from "../platform/keyed-queue.js";
import type { Platform } from "../platform/platform.js";
import { createPositionWriter, type PositionWriter } from "./riders/position-writer.js";
import type { ZoneSource } from "./zones/read-zone.js";
import { ZoneCaches } from "./zones/zone-cache.js";

/** Runs in the transaction that stores a change. What it defers is written with the change, and can refer to its rows. */
export type EventHandler = (tx: Transaction, change: Draft) => void | Promise<void>;

/** The state that one process keeps for reading and writing zones. */
export interface Store extends Platform, Pick<ZoneSource, "learnedByZone"> {
  /** Changes to one zone wait here rather than on its row lock, where each would hold a connection. */
  readonly zoneQueue: KeyedQueue;
  readonly zoneCaches: ZoneCaches;
  readonly positionWriter: PositionWriter;
  readonly eventHandlers: readonly EventHandler[];
}

export function createStore(platform: Platform, eventHandlers: readonly EventHandler[]): Store {
  const source = { ...platform, learnedByZone: new Map() };
  return {
    ...source,
    zoneQueue: new KeyedQueue(),
    zoneCaches: new ZoneCaches(source),
    positionWriter: createPositionWriter(platform.pool),
    eventHandlers,
  };
}
