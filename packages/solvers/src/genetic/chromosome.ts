/**
 * Order a, counted from 1, has the pickup gene 2a − 1 and the drop-off gene 2a, and the pickup always comes first.
 * A rider's route is the genes of that rider's orders, in the chromosome's order.
 */
export interface Chromosome {
  genes: number[];
  /** `riders[a − 1]` is order a's rider, or `NO_RIDER`. */
  riders: number[];
}

export const NO_RIDER = -1;

export const geneOf = (node: number): number => node + 1;
export const nodeOf = (gene: number): number => gene - 1;

/**
 * The first parent's genes up to the cut, then the missing ones in the second parent's order.
 * Each order has the rider of the parent that gave its pickup.
 */
export function cross(first: Chromosome, second: Chromosome, cut: number): Chromosome {
  const genes = first.genes.slice();
  const riders = second.riders.slice();
  const kept = new Array<boolean>(genes.length + 1).fill(false);
  for (let i = 0; i < cut; i++) {
    const gene = genes[i]!;
    kept[gene] = true;
    if (gene % 2 === 1) riders[gene >> 1] = first.riders[gene >> 1]!;
  }
  let filled = cut;
  for (const gene of second.genes) if (!kept[gene]) genes[filled++] = gene;
  return { genes, riders };
}

/** Orders a and b swap places: pickup with pickup, and drop-off with drop-off. */
export function swapOrders(genes: number[], a: number, b: number): void {
  for (let back = 0; back <= 1; back++) {
    const placeOfA = genes.indexOf(2 * a - back);
    genes[genes.indexOf(2 * b - back)] = 2 * a - back;
    genes[placeOfA] = 2 * b - back;
  }
}
