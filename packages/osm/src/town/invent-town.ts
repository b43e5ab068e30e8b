import { Random, type GeoPoint } from "#model";
import type { OsmNode, OsmWay, Tags } from "../elements.js";
import { Layout, MAIN_ROAD_EVERY, REACH, RIVER_ROW, type Park } from "./layout.js";
import { nameSupply } from "./names.js";
import { Sketch, through, type Spot } from "./sketch.js";

export interface TownOptions {
  centre: GeoPoint;
  seed: number;
  /** Nodes and ways are each numbered from this. */
  firstId?: number;
  /** How many more corners each house has, beyond four. They only make the file larger. */
  extraCorners?: number;
}

/** A side street changes its name at every other main road. */
const SIDE_STREET_BLOCKS = 2 * MAIN_ROAD_EVERY;
const MISSING_STRETCH_SHARE = 0.3;
/** As on real maps, some houses have no number. */
const UNNUMBERED_SHARE = 0.15;
const LANDMARK_SHARE = 0.01;
const LANDMARKS: [string, Tags][] = [
  ["Hotel", { tourism: "hotel" }],
  ["School", { amenity: "school" }],
  ["Library", { amenity: "library" }],
  ["Studios", { office: "company" }],
];

/** An invented town about 6 km across, with a river, bridges, parks, named streets and numbered houses. */
export function inventTown(options: TownOptions): { name: string; nodes: OsmNode[]; ways: OsmWay[] } {
  const town = new Town(options);
  town.drawRiver();
  for (const park of town.layout.parks) town.drawPark(park);
  for (let line = -REACH; line <= REACH; line++)
    for (const runsEast of [true, false]) town.drawStreets(line, runsEast);
  town.nameQuarters();
  return { name: town.name, nodes: town.sketch.nodes, ways: town.sketch.ways };
}

class Town {
  readonly layout: Layout;
  readonly sketch: Sketch;
  readonly name: string;
  private readonly random: Random;
  private readonly nextName: () => string;
  private readonly extraCorners: number;

  constructor({ centre, seed, firstId = 1, extraCorners = 0 }: TownOptions) {
    this.random = new Random(seed);
    this.layout = new Layout(centre, this.random);
    this.sketch = new Sketch(this.layout, firstId);
    this.nextName = nameSupply(this.random);
    this.name = this.nextName();
    this.extraCorners = extraCorners;
  }

  drawRiver(): void {
    const [end, south, north] = [2 * REACH, RIVER_ROW + 0.14, RIVER_ROW + 0.86];
    const banks = through([-end, south], [end, south], [end, north], [-end, north]);
    this.sketch.area(banks, { natural: "water", water: "river" });
    const middle = through([-end, RIVER_ROW + 0.45], [end, RIVER_ROW + 0.45]);
    this.sketch.road(middle, { waterway: "river", name: `River ${this.nextName()}` });
  }

  drawPark({ column, row, width, height }: Park): void {
    const [west, south, east, north] = [
      column + 0.08,
      row + 0.08,
      column + width - 0.08,
      row + height - 0.08,
    ];
    const outline = through([west, south], [east, south], [east, north], [west, north], [west, south]);
    this.sketch.area(outline.slice(1), { leisure: "park", name: `${this.nextName()} Park` });
    if (width * height < 6) return;
    const pond = Array.from({ length: 16 }, (_, at): Spot => {
      const angle = (at * Math.PI) / 8;
      const radius = 0.17 + 0.03 * Math.sin(3 * angle);
      return [
        column + width * (0.68 + radius * Math.cos(angle)),
        row + height * (0.35 + radius * Math.sin(angle)),
      ];
    });
    this.sketch.area(pond, { natural: "water" });
  }

  nameQuarters(): void {
    for (const column of [-13, 0, 13])
      for (const row of [-13, -2, 11])
        this.sketch.node([column, row], { place: "suburb", name: this.nextName() });
    this.sketch.node([0, 0], { place: "town", name: this.name });
  }

  /** The streets along one line of the grid, with their houses. */
  drawStreets(line: number, runsEast: boolean): void {
    const { layout, random } = this;
    const spot = (along: number, across: number): Spot => (runsEast ? [along, across] : [across, along]);
    const isQuay = runsEast && (line === RIVER_ROW || line === RIVER_ROW + 1);
    const isMain = line % MAIN_ROAD_EVERY === 0;
    const highway = isMain ? (line % (3 * MAIN_ROAD_EVERY) === 0 ? "primary" : "secondary") : "residential";
    const kinds = isQuay ? ["Quay"] : isMain ? ["Avenue", "Road"] : ["Street", "Street", "Lane", "Terrace"];
    let street = { name: "", nextNumber: 1 };
    let stretch: Spot[] = [];
    const endStretch = () => {
      if (stretch.length > 0) this.sketch.road(through(...stretch), { highway, name: street.name });
      stretch = [];
    };

    for (let along = -REACH; along < REACH; along++) {
      if (along === -REACH || (!isMain && along % SIDE_STREET_BLOCKS === 0)) {
        endStretch();
        street = { name: `${this.nextName()} ${random.pick(kinds)}`, nextNumber: 1 };
      }
      const sides = [-1, 1].filter((side) => layout.isBuiltUp(...spot(along, side < 0 ? line - 1 : line)));
      const isBridge = isMain && !runsEast && along === RIVER_ROW && layout.isInTown(line, along);
      // Only stretches that run north are left out, and only in alternate columns, so no junction is cut off.
      const isLeftOut = !isMain && !runsEast && line % 2 !== 0 && random.next() < MISSING_STRETCH_SHARE;
      const isThrough = (isMain || isQuay) && layout.isInTown(...spot(along, line));
      if (isBridge) {
        endStretch();
        const name = `${this.nextName()} Bridge`;
        this.sketch.road([spot(along, line), spot(along + 1, line)], { highway, name, bridge: "yes" });
      } else if (isLeftOut || (sides.length === 0 && !isThrough)) endStretch();
      else {
        stretch = [stretch[0] ?? spot(along, line), spot(along + 1, line)];
        // The corner plots belong to the streets that run east.
        for (const offset of runsEast ? [0.19, 0.4, 0.6, 0.81] : [0.41, 0.59]) {
          for (const side of sides) {
            const number = street.nextNumber + (side > 0 ? 0 : 1);
            this.drawHouse((x, y) => spot(along + offset + x, line + side * y), street.name, number);
          }
          street.nextNumber += 2;
        }
      }
    }
    endStretch();
  }

  /** `onPlot` takes blocks along the street from the plot's middle, and back from the street. */
  private drawHouse(onPlot: (along: number, back: number) => Spot, street: string, number: number): void {
    const { random } = this;
    const [half, front, back] = [
      random.between(0.06, 0.085),
      random.between(0.09, 0.11),
      random.between(0.21, 0.3),
    ];
    const rear = Array.from({ length: this.extraCorners }, (_, at) =>
      onPlot(half - (2 * half * (at + random.next())) / this.extraCorners, back - random.between(0, 0.05)),
    );
    const tags: Tags = { building: "yes" };
    if (random.next() >= UNNUMBERED_SHARE)
      Object.assign(tags, { "addr:street": street, "addr:housenumber": `${number}`, "addr:city": this.name });
    if (random.next() < LANDMARK_SHARE) {
      const [kind, kindTags] = random.pick(LANDMARKS);
      Object.assign(tags, kindTags, { name: `${this.nextName()} ${kind}` });
    }
    const corners = [onPlot(-half, back), onPlot(-half, front), onPlot(half, front), onPlot(half, back)];
    this.sketch.area([...corners, ...rear], tags);
  }
}
