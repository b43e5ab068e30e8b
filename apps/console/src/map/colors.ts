const SERIES = 8;

/** One of the series colours: by turn for a number, and always the same one for an id. */
export function seriesColor(key: string | number): string {
  const index =
    typeof key === "number"
      ? key
      : [...key].reduce((hash, letter) => (hash * 31 + letter.charCodeAt(0)) % 1_000_003, 0);
  return `var(--series-${(index % SERIES) + 1})`;
}

/** Turns a CSS colour, which may name a token, into one that a canvas understands. */
export type ResolveColor = (color: string) => string;

/** A resolver remembers its answers, so it is good for one theme. */
export function colorResolver(): ResolveColor {
  const known = new Map<string, string>();
  return (color) => {
    let resolved = known.get(color);
    if (!resolved) {
      const probe = document.body.appendChild(document.createElement("i"));
      probe.style.color = color;
      resolved = getComputedStyle(probe).color;
      probe.remove();
      known.set(color, resolved);
    }
    return resolved;
  };
}
