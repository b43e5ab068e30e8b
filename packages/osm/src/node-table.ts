import type { GeoPoint } from "#model";
import type { OsmNode } from "./elements.js";

const UNITS_A_DEGREE = 1e7;

/** Where each node is, in 16 bytes a node. A city has tens of millions, which is more than a `Map` can hold. */
export class NodeTable {
  private ids = new Float64Array(1024);
  /** Each node's latitude and longitude, in turn. */
  private places = new Int32Array(2048);
  private size = 0;
  private isSorted = true;
  private lastFound = 0;

  add({ id, lat, lon }: OsmNode): void {
    if (this.size === this.ids.length) this.grow();
    if (id < this.ids[this.size - 1]!) this.isSorted = false;
    this.ids[this.size] = id;
    this.places[2 * this.size] = Math.round(lat * UNITS_A_DEGREE);
    this.places[2 * this.size++ + 1] = Math.round(lon * UNITS_A_DEGREE);
  }

  /** Leaves out those that the extract lacks. */
  pointsOf(ids: readonly number[]): GeoPoint[] {
    if (!this.isSorted) this.sort();
    const points: GeoPoint[] = [];
    for (const id of ids) {
      const at = 2 * this.indexOf(id);
      if (at < 0) continue;
      points.push({ lat: this.places[at]! / UNITS_A_DEGREE, lon: this.places[at + 1]! / UNITS_A_DEGREE });
    }
    return points;
  }

  private indexOf(id: number): number {
    // A way's nodes were mostly made one after another.
    if (this.lastFound + 1 < this.size && this.ids[this.lastFound + 1] === id) return ++this.lastFound;
    for (let [low, high] = [0, this.size - 1]; low <= high;) {
      const middle = (low + high) >>> 1;
      if (this.ids[middle] === id) return (this.lastFound = middle);
      if (this.ids[middle]! < id) low = middle + 1;
      else high = middle - 1;
    }
    return -1;
  }

  private grow(): void {
    const { ids, places } = this;
    [this.ids, this.places] = [new Float64Array(2 * ids.length), new Int32Array(2 * places.length)];
    this.ids.set(ids);
    this.places.set(places);
  }

  private sort(): void {
    const [ids, places] = [this.ids.slice(0, this.size), this.places.slice(0, 2 * this.size)];
    this.ids.subarray(0, this.size).sort();
    ids.forEach((id, from) => this.places.set(places.subarray(2 * from, 2 * from + 2), 2 * this.indexOf(id)));
    this.isSorted = true;
  }
}
