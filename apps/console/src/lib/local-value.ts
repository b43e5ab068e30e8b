import { createStore } from "./store";

/** A value that survives a reload. Other tabs may write to it too. */
export interface LocalValue<Value> {
  read: () => Value | undefined;
  /** Returns false if storage is full or blocked. */
  write: (value: Value | undefined) => boolean;
}

/** JSON in localStorage. It is not validated on reading, so change `name` if the shape changes incompatibly. */
export function localValue<Value>(name: string): LocalValue<Value> {
  const key = `tiffin.${name}`;
  return {
    read() {
      try {
        return (JSON.parse(localStorage.getItem(key) ?? "null") as Value | null) ?? undefined;
      } catch {
        return undefined;
      }
    },
    write(value) {
      try {
        if (value === undefined) localStorage.removeItem(key);
        else localStorage.setItem(key, JSON.stringify(value));
        return true;
      } catch {
        return false;
      }
    },
  };
}

/** A store that is saved in `storage`. If saving fails, it carries on in memory. */
export function persistentStore<Value>(storage: LocalValue<Value>, initial: Value) {
  const store = createStore(storage.read() ?? initial);
  let saved = true;
  /** Includes what other tabs have written. */
  const read = () => (saved ? storage.read() : undefined) ?? store.get();
  function set(value: Value): void {
    saved = storage.write(value);
    store.set(value);
  }
  return { ...store, set, read, isSaved: () => saved };
}
