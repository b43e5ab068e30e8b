import type { CostTerms } from "#model";

/** How orders and stages store a cost by term. */
export interface CostColumns {
  distanceCost: number;
  waitingCost: number;
  overtimeCost: number;
  deliveryCost: number;
}

export function costColumns({ distance, waiting, overtime, delivery }: CostTerms): CostColumns {
  return { distanceCost: distance, waitingCost: waiting, overtimeCost: overtime, deliveryCost: delivery };
}

export function costFromColumns(row: CostColumns): CostTerms {
  const {
    distanceCost: distance,
    waitingCost: waiting,
    overtimeCost: overtime,
    deliveryCost: delivery,
  } = row;
  return { distance, waiting, overtime, delivery, total: distance + waiting + overtime + delivery };
}
