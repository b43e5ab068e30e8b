export interface StableRow<Item> {
  item: Item;
  /** No longer in the list, and shown only so that other rows do not move. */
  removed: boolean;
}

/** The current `items`, in the order that they had in `frozen`. New items go last. */
export function stableRows<Item extends { id: string }>(
  items: readonly Item[],
  frozen: readonly Item[] = [],
): StableRow<Item>[] {
  const current = new Map(items.map((item) => [item.id, item]));
  const places = new Map([...frozen, ...items].map((item) => [item.id, item]));
  return [...places.values()].map((item) => ({ item, removed: !current.has(item.id) }));
}
