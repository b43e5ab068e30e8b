import DataLoader from "dataloader";
import { LRUCache } from "lru-cache";
import type pg from "pg";
import type { Clock } from "../clock.js";
import type { Database } from "./client.js";

export interface DataSource {
  readonly db: Database;
  /** The connections that `db` uses. */
  readonly pool: pg.Pool;
  readonly clock: Clock;
  /** This process's DataLoaders, by their fetch function. */
  readonly loaders: Map<object, DataLoader<string, unknown>>;
}

export type Load<Value> = (source: DataSource, key: string) => Promise<Value>;
type Fetch<Result> = (db: Database, keys: string[], now: Date, pool: pg.Pool) => Promise<Result>;

/**
 * Batches the keys asked for in one tick into one query. Nothing is cached, so a value is never older than the
 * request for it, and that makes it safe for all requests and subscribers to share a batch. They also share the
 * values, which must therefore not be changed.
 */
export function batchLoader<Value>(fetch: Fetch<(key: string) => Value>): Load<Value> {
  return ({ db, pool, clock, loaders }, key) => {
    let loader = loaders.get(fetch);
    if (!loader) {
      const load = async (keys: readonly string[]) =>
        keys.map(await fetch(db, [...new Set(keys)], clock.now(), pool));
      loaders.set(fetch, (loader = new DataLoader<string, unknown>(load, { cache: false })));
    }
    return loader.load(key) as Promise<Value>;
  };
}

/** Loads a row by its id, or null. */
export function rowLoader<Row extends { id: string }>(fetch: Fetch<Row[]>): Load<Row | null> {
  return batchLoader(async (...args) => {
    const rows = new Map((await fetch(...args)).map((row) => [row.id, row]));
    return (id) => rows.get(id) ?? null;
  });
}

/** Loads the rows that belong to a key, in the order that `fetch` gave them. */
export function listLoader<Row>(fetch: Fetch<Row[]>, keyOf: (row: Row) => string | null): Load<Row[]> {
  return batchLoader(async (db, keys, ...more) => {
    const lists = new Map<string | null, Row[]>(keys.map((key) => [key, []]));
    for (const row of await fetch(db, keys, ...more)) lists.get(keyOf(row))?.push(row);
    return (key) => lists.get(key) ?? [];
  });
}

/** Loads whom a row belongs to, which must never change, and so is read only once. Null if there is no such row. */
export function cachedOwner<Row, Owner extends object>(
  load: Load<Row | null>,
  ownerOf: (row: Row) => Owner,
): Load<Owner | null> {
  const owners = new LRUCache<string, Owner>({ max: 20_000 });
  return async (source, id) => {
    const row = owners.has(id) ? null : await load(source, id);
    if (row) owners.set(id, ownerOf(row));
    return owners.get(id) ?? null;
  };
}

/** Writes at once when it is idle. What comes within `gapMs` of a write shares the next one. */
export function batchWriter<Item, Result>(
  gapMs: number,
  write: DataLoader.BatchLoadFn<Item, Result>,
): DataLoader<Item, Result> {
  let nextAt = 0;
  return new DataLoader(write, {
    cache: false,
    batchScheduleFn(start) {
      const waitMs = Math.max(0, nextAt - performance.now());
      nextAt = performance.now() + waitMs + gapMs;
      setTimeout(start, waitMs);
    },
  });
}
