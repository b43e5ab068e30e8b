import type { Algorithm } from "./solver.js";

/** One of an algorithm's own settings. The range includes both ends. */
export interface Parameter {
  name: string;
  description: string;
  default: number;
  min: number;
  max: number;
  /** Only whole numbers are allowed. */
  whole?: boolean;
}

export interface ParameterError {
  name: string;
  message: string;
}

type Definitions<Name extends string = string> = Record<Name, Omit<Parameter, "name">>;

const share = (value: number, description: string) => ({ description, default: value, min: 0, max: 1 });

export const CLUSTERING = {
  w: share(0.5, "How much the distance between merchants counts, against the distance between customers."),
  delta: {
    description: "The kilometres that one minute between two orders' ready times counts as.",
    default: 0.3,
    min: 0,
    max: 100,
  },
  lambda: share(0.9, "How much place counts, against time, when orders are clustered."),
  clusterSize: { description: "The mean number of orders in a cluster.", default: 2, min: 1, max: 100 },
} satisfies Definitions;

export const EVOLUTION = {
  population: { description: "The plans in each generation.", default: 40, min: 2, max: 1000, whole: true },
  selection: share(0.9, "The share of each generation, best first, that may mate."),
  crossover: share(0.95, "The chance that two parents are crossed rather than copied."),
  mutation: share(
    0.05,
    "The chance that a child mutates. Unless it is 0, a copy of an existing plan always does.",
  ),
  riderMove: share(
    0.3,
    "The share of mutations that give an order a new rider, in place of swapping two orders.",
  ),
  riderSwap: share(0.7, "The chance that two orders that swap places also swap riders."),
  elite: {
    ...share(
      0.05,
      "The share of each generation, best first, that passes on unchanged in place of children.",
    ),
    max: 0.5,
  },
} satisfies Definitions;

export const COOLING = {
  startTemperature: {
    description: "The first temperature, as a share of the first plan's cost for each order.",
    default: 0.3,
    min: 0.0001,
    max: 100,
  },
  cooling: {
    description: "The last temperature, as a share of the first.",
    default: 0.05,
    min: 0.0001,
    max: 1,
  },
} satisfies Definitions;

const DEFINITIONS: Record<Algorithm, Definitions> = {
  lns: {},
  soonest: {},
  "cluster-ga": { ...CLUSTERING, ...EVOLUTION },
  ga: EVOLUTION,
  "cluster-ga-no-prep": { ...CLUSTERING, ...EVOLUTION },
  annealing: COOLING,
  exact: {},
};

export function parametersOf(algorithm: Algorithm): Parameter[] {
  return Object.entries(DEFINITIONS[algorithm]).map(([name, definition]) => ({ name, ...definition }));
}

/** What is wrong with these settings for this algorithm; nothing if they can be used. */
export function checkParameters(algorithm: Algorithm, parameters: Record<string, number>): ParameterError[] {
  const known = parametersOf(algorithm);
  return Object.entries(parameters).flatMap(([name, value]) => {
    const parameter = known.find((candidate) => candidate.name === name);
    if (!parameter) {
      const names = known.map((candidate) => candidate.name).join(", ") || "none";
      return [{ name, message: `${algorithm} has no parameter "${name}". It has ${names}.` }];
    }
    const { min, max, whole } = parameter;
    if (value >= min && value <= max && (!whole || Number.isInteger(value))) return [];
    const kind = whole ? "a whole number" : "a number";
    return [{ name, message: `${name} must be ${kind} from ${min} to ${max}, not ${value}.` }];
  });
}

/** The value of each defined parameter: the one given, or its default. */
export function withDefaults<Name extends string>(
  definitions: Definitions<Name>,
  given: Record<string, number> = {},
): Record<Name, number> {
  const values = {} as Record<Name, number>;
  for (const name of Object.keys(definitions) as Name[])
    values[name] = given[name] ?? definitions[name].default;
  return values;
}
