import type { OsmNode, OsmWay, Tags } from "../elements.js";
import type { Layout } from "./layout.js";

/** A place in a `Layout`. */
export type Spot = [column: number, row: number];

/** Collects a town's elements, with ids in rising order from `firstId`. */
export class Sketch {
  readonly nodes: OsmNode[] = [];
  readonly ways: OsmWay[] = [];
  private readonly roadNodes = new Map<string, number>();

  constructor(
    private readonly layout: Layout,
    private readonly firstId: number,
  ) {}

  node(spot: Spot, tags?: Tags): number {
    const id = this.firstId + this.nodes.length;
    this.nodes.push({ type: "node", id, tags, ...this.layout.pointAt(...spot) });
    return id;
  }

  /** Roads that pass through the same spot meet there. */
  road(spots: Spot[], tags: Tags): void {
    const shared = (spot: Spot) => {
      const key = spot.join();
      if (!this.roadNodes.has(key)) this.roadNodes.set(key, this.node(spot));
      return this.roadNodes.get(key)!;
    };
    this.way(spots.map(shared), tags);
  }

  area(spots: Spot[], tags: Tags): void {
    const refs = spots.map((spot) => this.node(spot));
    this.way([...refs, refs[0]!], tags);
  }

  private way(refs: number[], tags: Tags): void {
    this.ways.push({ type: "way", id: this.firstId + this.ways.length, refs, tags });
  }
}

/** The line through the corners, with a spot at least every half block so that it bends with the town. */
export function through(...corners: Spot[]): Spot[] {
  const later = corners.slice(1).flatMap(([column, row], at) => {
    const [fromColumn, fromRow] = corners[at]!;
    const steps = Math.ceil(2 * Math.max(Math.abs(column - fromColumn), Math.abs(row - fromRow)));
    const [east, north] = [(column - fromColumn) / steps, (row - fromRow) / steps];
    return Array.from({ length: steps }, (_, step): Spot => [
      fromColumn + (step + 1) * east,
      fromRow + (step + 1) * north,
    ]);
  });
  return [corners[0]!, ...later];
}
