interface Stop {
  orderId: string;
  kind: string;
}

export const stopKey = ({ orderId, kind }: Stop) => `${kind} ${orderId}`;

/** Sorts the live route by a draft sequence. Stops completed during the edit drop out, and new ones go last. */
export function sequenced<Item extends Stop>(route: readonly Item[], draft: readonly string[] = []): Item[] {
  const place = (stop: Stop) => (draft.includes(stopKey(stop)) ? draft.indexOf(stopKey(stop)) : draft.length);
  return route.toSorted((a, b) => place(a) - place(b));
}

export function moved<Item>(items: readonly Item[], from: number, to: number): Item[] {
  return items.toSpliced(from, 1).toSpliced(to, 0, ...items.slice(from, from + 1));
}
