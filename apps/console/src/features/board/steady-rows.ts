export interface SteadyRow<Item> {
  item: Item;
  /** It has left the list, and is only keeping its place. */
  gone: boolean;
}

/** The newest `items` in the places that they had in `held`. Those that are new come last. */
export function steadyRows<Item extends { id: string }>(
  items: readonly Item[],
  held: readonly Item[] = [],
): SteadyRow<Item>[] {
  const current = new Map(items.map((item) => [item.id, item]));
  const places = new Map([...held, ...items].map((item) => [item.id, item]));
  return [...places.values()].map((item) => ({ item, gone: !current.has(item.id) }));
}
