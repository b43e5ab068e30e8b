import DataLoader from "dataloader";
import type { Database } from "../database/client.js";
import type { Services } from "./context.js";

export type Load<Value> = (services: Pick<Services, "db">, key: string) => Promise<Value>;

/**
 * Gathers the keys asked for in one tick into one query. Nothing is cached, so a value is never older than the
 * request for it, and that makes it safe for all requests and subscribers to share a batch. They also share the
 * values, which must therefore not be changed.
 */
export function batchLoader<Value>(
  fetch: (db: Database, keys: string[]) => Promise<(key: string) => Value>,
): Load<Value> {
  const loaders = new WeakMap<Database, DataLoader<string, Value>>();
  return ({ db }, key) => {
    let loader = loaders.get(db);
    if (!loader) {
      loader = new DataLoader(async (keys) => keys.map(await fetch(db, [...new Set(keys)])), {
        cache: false,
      });
      loaders.set(db, loader);
    }
    return loader.load(key);
  };
}

/** Loads a row by its id, or null. */
export function rowLoader<Row extends { id: string }>(
  fetch: (db: Database, ids: string[]) => Promise<Row[]>,
): Load<Row | null> {
  return batchLoader(async (db, ids) => {
    const rows = new Map((await fetch(db, ids)).map((row) => [row.id, row]));
    return (id) => rows.get(id) ?? null;
  });
}

/** Loads the rows that belong to a key, in the order that `fetch` gave them. */
export function listLoader<Row>(
  fetch: (db: Database, keys: string[]) => Promise<Row[]>,
  keyOf: (row: Row) => string | null,
): Load<Row[]> {
  return batchLoader(async (db, keys) => {
    const lists = new Map<string | null, Row[]>(keys.map((key) => [key, []]));
    for (const row of await fetch(db, keys)) lists.get(keyOf(row))?.push(row);
    return (key) => lists.get(key) ?? [];
  });
}
