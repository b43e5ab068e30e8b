/** The item `step` places from the one with `id`, wrapping around. If `id` is not found, the first or the last. */
export function neighbour<Item extends { id: string }>(
  items: readonly Item[],
  id: string | undefined,
  step: 1 | -1,
): Item | undefined {
  const index = items.findIndex((item) => item.id === id);
  return items.at(index < 0 ? Math.min(step, 0) : (index + step) % items.length);
}
