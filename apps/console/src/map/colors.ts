const SERIES = 8;

/** A series colour: by index for a number, and by hash for an id. */
export function seriesColor(key: string | number): string {
  const index =
    typeof key === "number"
      ? key
      : [...key].reduce((hash, letter) => (hash * 31 + letter.charCodeAt(0)) % 1_000_003, 0);
  return `var(--series-${(index % SERIES) + 1})`;
}

/** Turns a CSS colour, which may name a token, into one that a canvas understands. */
export type ResolveColor = (color: string) => string;

/** Results are cached, so make a new resolver when the theme changes. */
export function colorResolver(): ResolveColor {
  const cache = new Map<string, string>();
  return (color) => {
    let resolved = cache.get(color);
    if (!resolved) {
      const probe = document.body.appendChild(document.createElement("i"));
      probe.style.color = color;
      resolved = getComputedStyle(probe).color;
      probe.remove();
      cache.set(color, resolved);
    }
    return resolved;
  };
}
