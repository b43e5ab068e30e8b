/** A rush of orders, bell-shaped around `at`. */
export interface Peak {
  at: number;
  /** The standard deviation, in minutes. */
  spread: number;
  ordersPerHour: number;
}

/** Riders who start at about the same time. */
export interface ShiftGroup {
  riders: number;
  from: number;
  to: number;
}

/** The recipe for a generated day. Times are minutes after midnight. */
export interface Scenario {
  description: string;
  radiusMeters: number;
  merchants: number;
  /** Streets or squares where merchants stand close together. */
  clusters: number;
  opensAt: number;
  closesAt: number;
  /** Demand at all hours, to which the peaks add. */
  ordersPerHour: number;
  peaks: Peak[];
  shiftGroups: ShiftGroup[];
}

const HOUR = 60;

export const SCENARIOS = {
  city: {
    description: "A city district from 11:00 to 22:30, with lunch and dinner peaks: about 900 orders",
    radiusMeters: 2600,
    merchants: 32,
    clusters: 5,
    opensAt: 11 * HOUR,
    closesAt: 22.5 * HOUR,
    ordersPerHour: 55,
    peaks: [
      { at: 13 * HOUR, spread: 45, ordersPerHour: 55 },
      { at: 19.75 * HOUR, spread: 60, ordersPerHour: 65 },
    ],
    shiftGroups: [
      { riders: 22, from: 11 * HOUR, to: 17.5 * HOUR },
      { riders: 14, from: 12 * HOUR, to: 15 * HOUR },
      { riders: 22, from: 17 * HOUR, to: 23.75 * HOUR },
      { riders: 18, from: 18.5 * HOUR, to: 22 * HOUR },
    ],
  },
  small: {
    description: "Five merchants and six riders for one lunch hour: about 15 orders",
    radiusMeters: 1500,
    merchants: 5,
    clusters: 2,
    opensAt: 12 * HOUR,
    closesAt: 13 * HOUR,
    ordersPerHour: 10,
    peaks: [{ at: 12.5 * HOUR, spread: 15, ordersPerHour: 8 }],
    shiftGroups: [{ riders: 6, from: 12 * HOUR, to: 15 * HOUR }],
  },
  surge: {
    description:
      "A city evening in which demand triples for half an hour and no riders are added: about 450 orders",
    radiusMeters: 2600,
    merchants: 32,
    clusters: 5,
    opensAt: 18 * HOUR,
    closesAt: 22 * HOUR,
    ordersPerHour: 85,
    peaks: [{ at: 19.75 * HOUR, spread: 15, ordersPerHour: 180 }],
    shiftGroups: [{ riders: 34, from: 18 * HOUR, to: 23.75 * HOUR }],
  },
} satisfies Record<string, Scenario>;

export type ScenarioName = keyof typeof SCENARIOS;

export function isScenarioName(name: string): name is ScenarioName {
  return Object.hasOwn(SCENARIOS, name);
}

export function ordersPerMinute(scenario: Scenario, minute: number): number {
  const rush = (peak: Peak) => peak.ordersPerHour * Math.exp(-(((minute - peak.at) / peak.spread) ** 2) / 2);
  return scenario.peaks.reduce((sum, peak) => sum + rush(peak), scenario.ordersPerHour) / HOUR;
}
