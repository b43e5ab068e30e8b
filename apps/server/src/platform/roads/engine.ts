import type { GeoPoint, Vehicle } from "#model";

/** The message says what went wrong, for a dispatcher. It holds neither a server's address nor a free-text reply. */
export class RoadError extends Error {
  override name = "RoadError";
}

/** A place that is further than this from any road is off the map, and the engine's answer is about some other place. */
export const MAX_SNAP_METERS = 1000;

export interface Block {
  /** Indexed [source][target], between the snapped points. Null means that there is no road. */
  seconds: (number | null)[][];
  meters: (number | null)[][];
  /** The nearest point on a road to each, or null if none was found. */
  sources: (GeoPoint | null)[];
  targets: (GeoPoint | null)[];
}

/** Both methods throw a RoadError. */
export interface RoadEngine {
  /** Changes whenever the answers may. */
  readonly id: string;
  /** The most searches that one block should take. A long block would hold up an urgent one. */
  readonly searchesPerBlock: number;
  /** How long an answer may be kept. */
  readonly freshMs: number;
  /** An urgent block, for which a person is waiting, goes before those of stages. */
  block(vehicle: Vehicle, sources: GeoPoint[], targets: GeoPoint[], isUrgent: boolean): Promise<Block>;
  /** Null if no road joins the two. */
  line(vehicle: Vehicle, from: GeoPoint, to: GeoPoint): Promise<GeoPoint[] | null>;
}
