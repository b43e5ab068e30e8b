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

/** Looks legs up in one profile. `straight` is the leg's straight-line length in metres. */
export class ProfileLookup {
  private readonly legs: (Map<number, RoadProfile["legs"][number]> | undefined)[] = [];

  constructor(
    private readonly profile: RoadProfile,
    private readonly detourFactor: number,
  ) {
    for (const leg of profile.legs) (this.legs[leg[0]] ??= new Map()).set(leg[1], leg);
  }

  isMeasured(from: RoadPlace, to: RoadPlace): boolean {
    return this.legOf(from, to) !== undefined;
  }

  meters(from: RoadPlace, to: RoadPlace, straight: number): number {
    const leg = this.legOf(from, to);
    if (leg) return leg[3] ?? Infinity;
    return from.hub < 0
      ? straight * this.detourFactor
      : (straight / 1000) * this.profile.metersPerKm[from.hub]![to.hub]!;
  }

  minutes(from: RoadPlace, to: RoadPlace, straight: number, metersPerMinute: number): number {
    const leg = this.legOf(from, to);
    if (!leg && from.hub < 0) return (straight * this.detourFactor) / metersPerMinute;
    const minutes = leg
      ? (leg[2] ?? Infinity)
      : (straight / 1000) * this.profile.minutesPerKm[from.hub]![to.hub]!;
    return minutes * (this.profile.metersPerMinute / metersPerMinute);
  }

  private legOf(from: RoadPlace, to: RoadPlace) {
    return from.row < 0 ? undefined : this.legs[from.row]?.get(to.row);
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
        new ProfileLookup(profile, detourFactor),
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
