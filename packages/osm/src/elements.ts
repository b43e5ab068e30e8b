import type { GeoPoint } from "#model";

/** A file that is no usable extract. The message is for the user. */
export class MapFileError extends Error {}

export interface Bounds {
  south: number;
  west: number;
  north: number;
  east: number;
}

export type Tags = Record<string, string | undefined>;

/** In the order in which a PBF file holds them, and numbers them as members. */
export const ELEMENT_TYPES = ["node", "way", "relation"] as const;
export type ElementType = (typeof ELEMENT_TYPES)[number];

export interface OsmNode extends GeoPoint {
  type: "node";
  id: number;
  tags?: Tags;
}

export interface OsmWay {
  type: "way";
  id: number;
  tags?: Tags;
  refs: number[];
}

export interface OsmRelation {
  type: "relation";
  id: number;
  tags?: Tags;
  members: { type: ElementType; ref: number; role: string }[];
}

/** As a file holds it: a way names its nodes, and a relation its members. */
export type OsmElement = OsmNode | OsmWay | OsmRelation;

/** An element with its shape worked out. */
export interface OsmFeature {
  type: ElementType;
  id: number;
  tags: Tags;
  /**
   * A node's one point, a way's one line, or the outer rings of a multipolygon or a boundary. Nodes that the extract
   * lacks are left out, and there is at least one point.
   */
  lines: GeoPoint[][];
  /** The inner rings of a multipolygon. */
  holes: GeoPoint[][];
  /** The `associatedStreet` or `street` relation that it is a member of. */
  street?: { id: number; tags: Tags; role: string };
}
