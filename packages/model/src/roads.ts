import { metersBetween, pointKey, type Point } from "./point.js";

/** Road travel for a problem too large for a table: measured legs, and an estimate for any other. */
export interface RoadNetwork {
  points: Point[];
  /** A leg that is not listed is estimated from the hubs nearest to its ends. With no hubs, it is a straight line. */
  hubs: Point[];
  /** The profile of a rider who names none. It decides what can be reached, and gives a search its distances. */
  mainProfile: string;
  profiles: Record<string, RoadProfile>;
}

export interface RoadProfile {
  /** The speed at which its times hold. They are scaled in proportion for a rider with another. */
  metersPerMinute: number;
  /** From and to by position in `points`. Null means that there is no road. */
  legs: [from: number, to: number, minutes: number | null, meters: number | null][];
  /** Indexed [from][to] by hub, for each kilometre of straight line. */
  minutesPerKm: number[][];
  metersPerKm: number[][];
}

/** A point as a network knows it: its position in `points` and its nearest hub, each −1 if there is none. */
export interface RoadPlace {
  row: number;
  hub: number;
}

/** Looks legs up in one profile. A search does so millions of times, so all is kept in flat arrays. `straight` is in metres. */
export class ProfileLookup {
  /** A hash table with open addressing, from a pair of rows to a measured leg. 0 marks an empty slot. */
  private readonly pairs: Int32Array;
  private readonly shift: number;
  private readonly legMinutes: Float64Array;
  private readonly legMeters: Float64Array;
  private readonly minutesPerKm: Float64Array;
  private readonly metersPerKm: Float64Array;
  private readonly hubCount: number;
  private readonly metersPerMinute: number;

  constructor(
    profile: RoadProfile,
    private readonly pointCount: number,
    private readonly detourFactor: number,
  ) {
    const bits = Math.ceil(Math.log2(4 * profile.legs.length + 2));
    this.shift = 32 - bits;
    this.pairs = new Int32Array(2 ** bits);
    this.legMinutes = new Float64Array(2 ** bits);
    this.legMeters = new Float64Array(2 ** bits);
    for (const [from, to, minutes, meters] of profile.legs) {
      const pair = this.pairOf(from, to);
      const slot = this.slotOf(pair);
      this.pairs[slot] = pair;
      this.legMinutes[slot] = minutes ?? Infinity;
      this.legMeters[slot] = meters ?? Infinity;
    }
    this.minutesPerKm = Float64Array.from(profile.minutesPerKm.flat());
    this.metersPerKm = Float64Array.from(profile.metersPerKm.flat());
    this.hubCount = profile.minutesPerKm.length;
    this.metersPerMinute = profile.metersPerMinute;
  }

  meters(from: RoadPlace, to: RoadPlace, straight: number): number {
    const leg = this.legOf(from, to);
    if (leg >= 0) return this.legMeters[leg]!;
    return from.hub < 0
      ? straight * this.detourFactor
      : (straight / 1000) * this.metersPerKm[from.hub * this.hubCount + to.hub]!;
  }

  minutes(from: RoadPlace, to: RoadPlace, straight: number, metersPerMinute: number): number {
    const leg = this.legOf(from, to);
    if (leg < 0 && from.hub < 0) return (straight * this.detourFactor) / metersPerMinute;
    const minutes =
      leg >= 0
        ? this.legMinutes[leg]!
        : (straight / 1000) * this.minutesPerKm[from.hub * this.hubCount + to.hub]!;
    return minutes * (this.metersPerMinute / metersPerMinute);
  }

  /** The leg's slot, or −1 if it has not been measured. */
  private legOf(from: RoadPlace, to: RoadPlace): number {
    if (from.row < 0 || to.row < 0) return -1;
    const slot = this.slotOf(this.pairOf(from.row, to.row));
    return this.pairs[slot] === 0 ? -1 : slot;
  }

  private pairOf(from: number, to: number): number {
    return (from * this.pointCount + to + 1) | 0;
  }

  /** The slot that holds the pair, or else the empty one in which it belongs. */
  private slotOf(pair: number): number {
    const { pairs } = this;
    let slot = Math.imul(pair, 0x9e3779b1) >>> this.shift;
    while (pairs[slot] !== 0 && pairs[slot] !== pair) slot = (slot + 1) & (pairs.length - 1);
    return slot;
  }
}

export class RoadLookup {
  readonly main: ProfileLookup;
  private readonly rows: Map<string, number>;
  private readonly profiles: Map<string | undefined, ProfileLookup>;
  private readonly places = new WeakMap<Point, RoadPlace>();

  private static readonly cache = new WeakMap<RoadNetwork, RoadLookup>();

  /** Cached, since one stage asks for it many times. */
  static of(network: RoadNetwork, detourFactor = 1): RoadLookup {
    let lookup = this.cache.get(network);
    if (lookup?.detourFactor !== detourFactor)
      this.cache.set(network, (lookup = new RoadLookup(network, detourFactor)));
    return lookup;
  }

  private constructor(
    private readonly network: RoadNetwork,
    private readonly detourFactor: number,
  ) {
    this.rows = new Map(network.points.map((point, row) => [pointKey(point), row]));
    this.profiles = new Map(
      Object.entries(network.profiles).map(([name, profile]) => [
        name,
        new ProfileLookup(profile, network.points.length, detourFactor),
      ]),
    );
    this.main = this.profiles.get(network.mainProfile)!;
  }

  profile(name: string | undefined): ProfileLookup {
    return this.profiles.get(name) ?? this.main;
  }

  placeOf(point: Point): RoadPlace {
    let place = this.places.get(point);
    if (!place)
      this.places.set(
        point,
        (place = { row: this.rows.get(pointKey(point)) ?? -1, hub: nearest(this.network.hubs, point) }),
      );
    return place;
  }
}

/** On a flat map, which is near enough within a city and several times quicker. */
function nearest(hubs: Point[], point: Point): number {
  const east = "lat" in point ? Math.cos((point.lat * Math.PI) / 180) : 1;
  let [best, least] = [-1, Infinity];
  hubs.forEach((hub, index) => {
    const distance =
      "lat" in hub && "lat" in point
        ? (hub.lat - point.lat) ** 2 + ((hub.lon - point.lon) * east) ** 2
        : metersBetween(hub, point);
    if (distance < least) [best, least] = [index, distance];
  });
  return best;
}
