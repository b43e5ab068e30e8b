import { createStore, type Store } from "./store";

/** A setting that this browser remembers. Where storage is blocked or absent, it lasts until the page is closed. */
export function createPreference(name: string, initial = ""): Store<string> {
  const key = `tiffin.${name}`;
  const store = createStore(withStorage((storage) => storage.getItem(key)) ?? initial);
  store.subscribe(() => withStorage((storage) => storage.setItem(key, store.get())));
  return store;
}

function withStorage<Result>(act: (storage: Storage) => Result): Result | undefined {
  try {
    return act(window.localStorage);
  } catch {
    return undefined;
  }
}
