import Router, { useRouter } from "next/router";
import { useCallback, useMemo, useState } from "react";
import { createStore, useStore } from "./store";

/** Counts writes, so that readers see one at once and not when the router has caught up. */
const writes = createStore(0);
let pendingSearch: string | undefined;

const currentSearch = () => pendingSearch ?? window.location.search;

/** Sets query parameters, and removes those set to undefined. */
export function writeUrl(changes: Record<string, string | undefined>, { push = false } = {}): void {
  const params = new URLSearchParams(currentSearch());
  for (const [name, value] of Object.entries(changes)) {
    if (value === undefined) params.delete(name);
    else params.set(name, value);
  }
  const query = params.toString();
  const search = query && `?${query}`;
  if (search === currentSearch()) return;
  pendingSearch = search;
  const write = writes.get() + 1;
  writes.set(write);
  void Router[push ? "push" : "replace"](`${Router.pathname}${search}`, undefined, {
    shallow: true,
    scroll: false,
  }).finally(() => {
    if (writes.get() === write) pendingSearch = undefined;
  });
}

/**
 * State stored in the query string, so that a view can be reloaded and shared. Default values are left out of the
 * URL. A change replaces the history entry unless `push` is set.
 */
export function useUrlState<Name extends string>(initialDefaults: Record<Name, string>) {
  const [defaults] = useState(initialDefaults);
  useRouter();
  useStore(writes);
  const search = currentSearch();

  const view = useMemo(() => {
    const params = new URLSearchParams(search);
    const entries = Object.entries<string>(defaults).map(([name, value]) => [
      name,
      params.get(name) ?? value,
    ]);
    return Object.fromEntries(entries) as Record<Name, string>;
  }, [search, defaults]);

  const setView = useCallback(
    (changes: Partial<Record<Name, string>>, options?: { push?: boolean }) => {
      const entries = Object.entries<string | undefined>(changes);
      writeUrl(
        Object.fromEntries(
          entries.map(([name, value]) => [name, value === defaults[name as Name] ? undefined : value]),
        ),
        options,
      );
    },
    [defaults],
  );

  return [view, setView] as const;
}
