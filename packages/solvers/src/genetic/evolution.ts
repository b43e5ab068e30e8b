import type { Random } from "#model";
import type { EVOLUTION } from "../parameters.js";
import { cross, NO_RIDER, swapOrders, type Chromosome } from "./chromosome.js";
import type { Decoder, Score } from "./decoder.js";

export interface Individual extends Score {
  chromosome: Chromosome;
}

export type EvolutionOptions = Record<keyof typeof EVOLUTION, number>;

/** Keeps 1 / cost finite for a plan that costs nothing. */
const LEAST_COST = 1e-9;

/** Steps 3 to 6 of the paper's Table 2. */
export class Evolution {
  /** Best first. */
  population: Individual[] = [];

  constructor(
    private readonly decoder: Decoder,
    private readonly options: EvolutionOptions,
    private readonly random: Random,
  ) {}

  /** Merges newcomers with the population and keeps the best. Those that score the same count as one. */
  admit(chromosomes: Chromosome[]): void {
    const newcomers = chromosomes.map((chromosome): Individual => {
      const { cost, unserved } = this.decoder.decode(chromosome);
      return { chromosome, cost, unserved };
    });
    const ranked = [...this.population, ...newcomers].sort(byScore);
    const distinct = ranked.filter((individual, i) => i === 0 || byScore(ranked[i - 1]!, individual) !== 0);
    this.population = distinct.slice(0, this.options.population);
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
      children.push(this.mutate(cross(mother, father, cut)), this.mutate(cross(father, mother, cut)));
    }
    this.admit(children.slice(0, wanted));
  }

  /** Draws from those who may mate, in proportion to the fitness 1 / cost. */
  private roulette(): () => Chromosome {
    const { population } = this;
    const mates = population.slice(0, Math.max(1, Math.round(this.options.selection * population.length)));
    let total = 0;
    const edges = mates.map(({ cost }) => (total += 1 / Math.max(cost, LEAST_COST)));
    return () => {
      const spin = this.random.next() * total;
      return mates[edges.findIndex((edge) => spin <= edge)]!.chromosome;
    };
  }

  private mutate(child: Chromosome): Chromosome {
    const { options, random, decoder } = this;
    const { genes, riders } = child;
    for (let a = 0; a < riders.length; a++) {
      if (random.next() >= options.mutation) continue;
      const b = random.below(riders.length);
      swapOrders(genes, a + 1, b + 1);
      const riderOfA = riders[a]!;
      const riderOfB = riders[b]!;
      if (random.next() >= options.riderSwap || riderOfA === NO_RIDER || riderOfB === NO_RIDER) continue;
      if (decoder.suits(riderOfB, a) && decoder.suits(riderOfA, b)) {
        riders[a] = riderOfB;
        riders[b] = riderOfA;
      }
    }
    return child;
  }
}

export function byScore(a: Score, b: Score): number {
  return a.unserved - b.unserved || a.cost - b.cost;
}
