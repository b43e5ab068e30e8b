import type { Random } from "#model";
import type { EVOLUTION } from "../parameters.js";
import { cross, NO_RIDER, swapOrders, type Chromosome } from "./chromosome.js";
import type { Decoder, Score } from "./decoder.js";

export interface Individual extends Score {
  chromosome: Chromosome;
}

export type EvolutionOptions = Record<keyof typeof EVOLUTION, number>;

/** Keeps 1 / cost finite for a plan that costs nothing. */
const MIN_COST = 1e-9;

/** Steps 3 to 6 of the paper's Table 2. */
export class Evolution {
  /** Best first. */
  population: Individual[] = [];

  constructor(
    private readonly decoder: Decoder,
    private readonly options: EvolutionOptions,
    private readonly random: Random,
  ) {}

  /** Adds one of the first population. */
  addInitial(chromosome: Chromosome): void {
    this.merge([this.scored(chromosome)]);
  }

  nextGeneration(): void {
    const { options, random } = this;
    const drawParent = this.roulette();
    const wanted = options.population - Math.round(options.elite * options.population);
    const children: Chromosome[] = [];
    while (children.length < wanted) {
      const mother = drawParent();
      const father = drawParent();
      const { length } = mother.genes;
      const cut = random.next() < options.crossover ? 1 + random.below(length - 1) : length;
      children.push(cross(mother, father, cut), cross(father, mother, cut));
    }
    this.merge(children.slice(0, wanted).map((child) => this.mutateAndScore(child)));
  }

  /** Merges candidates with the population and keeps the best. Those that score the same count as one. */
  private merge(candidates: Individual[]): void {
    const ranked = [...this.population, ...candidates].sort(byScore);
    const distinct = ranked.filter((individual, i) => i === 0 || byScore(ranked[i - 1]!, individual) !== 0);
    this.population = distinct.slice(0, this.options.population);
  }

  /** A child mutates by chance, and also if it is a copy of an existing plan, as most are once the population has converged. */
  private mutateAndScore(child: Chromosome): Individual {
    const { mutation } = this.options;
    if (this.random.next() >= mutation) {
      const individual = this.scored(child);
      if (mutation === 0 || !this.population.some((other) => byScore(other, individual) === 0))
        return individual;
    }
    this.mutate(child);
    return this.scored(child);
  }

  private scored(chromosome: Chromosome): Individual {
    const { cost, unserved } = this.decoder.decode(chromosome);
    return { chromosome, cost, unserved };
  }

  /** Draws from those who may mate, in proportion to the fitness 1 / cost. */
  private roulette(): () => Chromosome {
    const { population } = this;
    const mates = population.slice(0, Math.max(1, Math.round(this.options.selection * population.length)));
    let total = 0;
    const edges = mates.map(({ cost }) => (total += 1 / Math.max(cost, MIN_COST)));
    return () => {
      const spin = this.random.next() * total;
      return mates[edges.findIndex((edge) => spin <= edge)]!.chromosome;
    };
  }

  /** The paper's swap of two orders, or a new rider for one. Swaps alone never change how many orders a rider has. */
  private mutate({ genes, riders }: Chromosome): void {
    const { options, random, decoder } = this;
    const a = random.below(riders.length);
    if (random.next() < options.riderMove) {
      const rider = random.below(decoder.instance.riderCount);
      if (decoder.canTake(rider, a)) riders[a] = rider;
      return;
    }
    const b = random.below(riders.length);
    swapOrders(genes, a + 1, b + 1);
    const riderOfA = riders[a]!;
    const riderOfB = riders[b]!;
    if (random.next() >= options.riderSwap || riderOfA === NO_RIDER || riderOfB === NO_RIDER) return;
    if (decoder.canTake(riderOfB, a) && decoder.canTake(riderOfA, b))
      [riders[a], riders[b]] = [riderOfB, riderOfA];
  }
}

export function byScore(a: Score, b: Score): number {
  return a.unserved - b.unserved || a.cost - b.cost;
}
