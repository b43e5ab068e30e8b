/** The series tokens, those that are least alike first. */
const SERIES = [1, 5, 6, 8, 2, 3];

/** Gives each id the colour that has gone unused the longest, so that riders who are shown together differ. */
export class SeriesColors {
  private readonly given = new Map<string, number>();
  /** In the order of their last use. */
  private readonly series = new Set(SERIES);

  of(id: string): string {
    const series = this.given.get(id) ?? [...this.series][0]!;
    this.given.set(id, series);
    this.series.delete(series);
    this.series.add(series);
    return `var(--series-${series})`;
  }
}

const pageColors = new SeriesColors();

/** A rider's colour, which stays the same for as long as the page is open. */
export const seriesColor = (id: string) => pageColors.of(id);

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
