import {
  EARTH_RADIUS_METERS,
  isGeoPoint,
  pointKey,
  RoadLookup,
  type ProfileLookup,
  type RoadPlace,
  type Point,
  type Travel,
  type TravelTable,
} from "#model";

/** Up to this chord, two terms of the arc's series are exact to well under a micrometre. */
const SHORT_CHORD_METERS = 30_000;

/**
 * Travel between numbered points, without an all-pairs matrix. Coordinates become positions in space,
 * so that a great-circle distance costs one square root and no trigonometry.
 */
export class Geometry {
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly z: Float64Array;
  /** Whether the rule is more than distance over speed. */
  private readonly irregular: boolean;
  private readonly curvature: number;
  private readonly detourFactor: number;
  private readonly table: TravelTable | undefined;
  /** Each point's row in the table, or −1. */
  private readonly rows: Int32Array;
  /** Whether distances come from a table or from roads. */
  private readonly isMapped: boolean;
  readonly roads: RoadLookup | undefined;
  private readonly places: RoadPlace[];

  constructor(
    private readonly travel: Travel,
    points: readonly Point[],
  ) {
    this.x = new Float64Array(points.length);
    this.y = new Float64Array(points.length);
    this.z = new Float64Array(points.length);
    points.forEach((point, i) => {
      if (isGeoPoint(point)) {
        const lat = (point.lat * Math.PI) / 180;
        const lon = (point.lon * Math.PI) / 180;
        this.x[i] = EARTH_RADIUS_METERS * Math.cos(lat) * Math.cos(lon);
        this.y[i] = EARTH_RADIUS_METERS * Math.cos(lat) * Math.sin(lon);
        this.z[i] = EARTH_RADIUS_METERS * Math.sin(lat);
      } else {
        this.x[i] = point.x;
        this.y[i] = point.y;
      }
    });
    this.curvature = points[0] && isGeoPoint(points[0]) ? 1 / (24 * EARTH_RADIUS_METERS ** 2) : 0;
    this.detourFactor = travel.detourFactor ?? 1;
    this.table = travel.table;
    const roads = (this.roads = travel.roads && RoadLookup.of(travel.roads, travel.detourFactor));
    this.places = roads ? points.map((point) => roads.placeOf(point)) : [];
    this.isMapped = travel.table !== undefined || roads !== undefined;
    this.irregular = this.isMapped || travel.wholeMinutes === true;
    const rows = new Map(travel.table?.points.map((point, row) => [pointKey(point), row]));
    this.rows = Int32Array.from(travel.table ? points : [], (point) => rows.get(pointKey(point)) ?? -1);
  }

  meters(from: number, to: number): number {
    const dx = this.x[from]! - this.x[to]!;
    const dy = this.y[from]! - this.y[to]!;
    const dz = this.z[from]! - this.z[to]!;
    const square = dx * dx + dy * dy + dz * dz;
    const chord = Math.sqrt(square);
    if (this.isMapped || chord > SHORT_CHORD_METERS) return this.unusualMeters(from, to, chord);
    return chord * (1 + square * this.curvature) * this.detourFactor;
  }

  /** `meters` is this leg's, from the method above. */
  minutes(
    from: number,
    to: number,
    meters: number,
    metersPerMinute: number,
    profile?: ProfileLookup,
  ): number {
    return this.irregular
      ? this.irregularMinutes(from, to, meters, metersPerMinute, profile)
      : meters / metersPerMinute;
  }

  private unusualMeters(from: number, to: number, chord: number): number {
    if (this.table && this.rows[from]! >= 0 && this.rows[to]! >= 0) {
      const row = this.rows[from]!;
      const column = this.rows[to]!;
      return this.table.minutes[row]?.[column] == null
        ? Infinity
        : (this.table.meters[row]?.[column] ?? Infinity);
    }
    const straight = this.arcOf(chord);
    return this.roads
      ? this.roads.main.meters(this.places[from]!, this.places[to]!, straight)
      : straight * this.detourFactor;
  }

  private arcOf(chord: number): number {
    if (this.roads && chord <= SHORT_CHORD_METERS) return chord * (1 + chord * chord * this.curvature);
    const diameter = 2 * EARTH_RADIUS_METERS;
    return this.curvature === 0 ? chord : diameter * Math.asin(Math.min(1, chord / diameter));
  }

  private irregularMinutes(
    from: number,
    to: number,
    meters: number,
    metersPerMinute: number,
    profile?: ProfileLookup,
  ): number {
    let minutes = meters / metersPerMinute;
    if (this.table && meters < Infinity && this.rows[from]! >= 0 && this.rows[to]! >= 0) {
      const tabled = this.table.minutes[this.rows[from]!]![this.rows[to]!]!;
      minutes = tabled * (this.travel.metersPerMinute / metersPerMinute);
    }
    if (this.roads && meters < Infinity) {
      const dx = this.x[from]! - this.x[to]!;
      const dy = this.y[from]! - this.y[to]!;
      const dz = this.z[from]! - this.z[to]!;
      const straight = this.arcOf(Math.sqrt(dx * dx + dy * dy + dz * dz));
      minutes = (profile ?? this.roads.main).minutes(
        this.places[from]!,
        this.places[to]!,
        straight,
        metersPerMinute,
      );
    }
    return this.travel.wholeMinutes ? Math.ceil(minutes) : minutes;
  }
}
