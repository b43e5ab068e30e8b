import { EARTH_RADIUS_METERS, type GeoPoint, type Random } from "#model";

/** The town reaches this many blocks from its middle. */
export const REACH = 23;
/** The river takes the place of this row of blocks. */
export const RIVER_ROW = 2;
/** Every so many streets is a main road, and those that run north have the bridges. */
export const MAIN_ROAD_EVERY = 5;
const BLOCK_METERS = 135;
const PARK_COUNT = 16;

/** The blocks from this column and row, so many to the east and to the north. */
export interface Park {
  column: number;
  row: number;
  width: number;
  height: number;
}

/**
 * A town as a grid of blocks, which is bent so that its streets and its river curve. Block (column, row) lies north-east
 * of the junction with the same numbers, and fractions are places inside it.
 */
export class Layout {
  readonly parks: Park[] = [];
  private readonly phases: number[];

  constructor(
    private readonly centre: GeoPoint,
    random: Random,
  ) {
    this.phases = Array.from({ length: 7 }, () => random.between(0, 2 * Math.PI));
    const beside = (road: number) => road * MAIN_ROAD_EVERY + random.below(2);
    while (this.parks.length < PARK_COUNT) {
      const [column, row] = [beside(random.below(8) - 4), beside(random.below(8) - 4)];
      const park = { column, row, width: 1 + random.below(4), height: 1 + random.below(3) };
      const blocks = Array.from({ length: park.width * park.height }, (_, at) => at);
      if (blocks.every((at) => this.isBuiltUp(column + (at % park.width), row + Math.floor(at / park.width))))
        this.parks.push(park);
    }
  }

  pointAt(column: number, row: number): GeoPoint {
    const wave = (index: number, angle: number) => Math.sin(angle + this.phases[index]!);
    const meander = 1.7 * wave(0, column / 4.2) * Math.exp(-(((row - RIVER_ROW) / 9) ** 2));
    const east =
      column + 0.3 * wave(1, column * 0.9) + 1.5 * wave(2, row / 7) + 0.7 * wave(3, (row + column) / 6);
    const north = row + 0.25 * wave(4, row * 1.1) + 1.1 * wave(5, column / 9) + meander;
    const degrees = (BLOCK_METERS * 180) / Math.PI / EARTH_RADIUS_METERS;
    const { lat, lon } = this.centre;
    return { lat: lat + north * degrees, lon: lon + (east * degrees) / Math.cos((lat * Math.PI) / 180) };
  }

  isInTown(column: number, row: number): boolean {
    const edge = REACH - 1 + Math.sin(5 * Math.atan2(row, column) + this.phases[6]!);
    return Math.hypot(column + 0.5, row + 0.5) < edge;
  }

  isBuiltUp(column: number, row: number): boolean {
    const isIn = (park: Park) =>
      column >= park.column &&
      column < park.column + park.width &&
      row >= park.row &&
      row < park.row + park.height;
    return row !== RIVER_ROW && this.isInTown(column, row) && !this.parks.some(isIn);
  }
}
