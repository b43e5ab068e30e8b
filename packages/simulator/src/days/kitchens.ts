import type { Random } from "#model";

/** How a generated merchant cooks and quotes. The planner is told none of this, and has to learn it. */
export interface Kitchen {
  medianMinutes: number;
  /** The standard deviation of the prep time's logarithm. */
  spread: number;
  /** How many orders it cooks at once before it slows down. */
  parallelOrders: number;
  /** What it quotes with every order, if it quotes at all. */
  quotedMinutes?: number;
}

const CUISINES = [
  { name: "Noodle Bar", minutes: 9 },
  { name: "Pizza Oven", minutes: 15 },
  { name: "Salad Counter", minutes: 6 },
  { name: "Curry House", minutes: 19 },
  { name: "Burger Grill", minutes: 12 },
  { name: "Sushi Counter", minutes: 18 },
  { name: "Taco Stand", minutes: 8 },
  { name: "Dumpling Kitchen", minutes: 13 },
  { name: "Falafel Window", minutes: 7 },
  { name: "Pasta Kitchen", minutes: 14 },
  { name: "Sandwich Shop", minutes: 6 },
  { name: "Barbecue Pit", minutes: 22 },
  { name: "Soup Pot", minutes: 7 },
  { name: "Rice Bowl", minutes: 10 },
  { name: "Roast Chicken", minutes: 11 },
  { name: "Mezze Table", minutes: 16 },
];

const QUOTING_SHARE = 0.7;
const SLOWDOWN_PER_EXTRA_ORDER = 0.08;
const OVERRUN_SHARE = 0.04;

/** The name and habits of a city's merchant number `index`, counted from 0. */
export function generateKitchen(index: number, random: Random): { name: string; kitchen: Kitchen } {
  const cuisine = CUISINES[index % CUISINES.length]!;
  const branch = Math.floor(index / CUISINES.length) + 1;
  const medianMinutes = cuisine.minutes * random.between(0.85, 1.2);
  // Most kitchens quote a little less time than they take.
  const quote = Math.round(medianMinutes * random.between(0.65, 1.15));
  return {
    name: branch === 1 ? cuisine.name : `${cuisine.name} ${branch}`,
    kitchen: {
      medianMinutes,
      spread: random.between(0.12, 0.35),
      parallelOrders: 2 + random.below(3),
      quotedMinutes: random.next() < QUOTING_SHARE ? quote : undefined,
    },
  };
}

/** The prep time of an order that finds `load` others in the kitchen. */
export function drawPrepMinutes(kitchen: Kitchen, load: number, random: Random): number {
  const slowdown =
    1 + SLOWDOWN_PER_EXTRA_ORDER * Math.min(10, Math.max(0, load + 1 - kitchen.parallelOrders));
  const overrun = random.next() < OVERRUN_SHARE ? random.between(5, 15) : 0;
  return kitchen.medianMinutes * Math.exp(random.normal(0, kitchen.spread)) * slowdown + overrun;
}
