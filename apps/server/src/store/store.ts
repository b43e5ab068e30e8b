import type { Draft } from "../domain/draft.js";
import type { ZoneRows } from "../domain/rows.js";
import type { Event } from "../generated/client.js";
import type { Transaction } from "../platform/database/transaction.js";
import { KeyedQueue } from "../platform/keyed-queue.js";
import type { Platform } from "../platform/platform.js";
import { createPositionWriter, type PositionWriter } from "./riders/position-writer.js";
import { ZoneCaches } from "./zones/zone-cache.js";

export interface ZoneChange {
  before: ZoneRows;
  after: Draft;
}

/** Runs inside the transaction that stores the events, after the rows that they are about have been written. */
export type EventHandler = (tx: Transaction, events: readonly Event[], change: ZoneChange) => Promise<void>;

/** The state that one process keeps for reading and writing zones. */
export interface Store extends Platform {
  /** Changes to one zone wait here rather than on its row lock, where each would hold a connection. */
  readonly zoneQueue: KeyedQueue;
  readonly zoneCaches: ZoneCaches;
  readonly positionWriter: PositionWriter;
  readonly eventHandlers: readonly EventHandler[];
}

export function createStore(platform: Platform, eventHandlers: readonly EventHandler[]): Store {
  return {
    ...platform,
    zoneQueue: new KeyedQueue(),
    zoneCaches: new ZoneCaches(platform),
    positionWriter: createPositionWriter(platform.db),
    eventHandlers,
  };
}
