/** Cells as text, before any header is known. Row 1 is at index 0, and empty rows keep their place. */
export type Grid = string[][];

/** How many of a row's cells name a column that the caller knows. */
export type HeaderScore = (cells: readonly string[]) => number;

export function isFilled(cell: string): boolean {
  return cell.trim() !== "";
}

export function countFilled(cells: readonly string[]): number {
  return cells.filter(isFilled).length;
}
