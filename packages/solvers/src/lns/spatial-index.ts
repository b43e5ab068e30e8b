import type { Geometry } from "../geometry.js";

const LEAF_SIZE = 16;

/** Finds the nodes around a point, roughly nearest first. They are kept in the small leaves of a k-d split. */
export class SpatialIndex {
  private readonly leaves: Int32Array[] = [];
  /** x, y and z of each leaf's centre. */
  private readonly centres: number[] = [];

  constructor(
    private readonly geometry: Geometry,
    private readonly nodes: Int32Array,
  ) {}

  /** About `count` nodes around `node`, which need not be in the index. */
  around(node: number, count: number): Int32Array {
    const { centres, geometry, leaves } = this;
    // Repairing a plan often needs no neighbours at all.
    if (leaves.length === 0 && this.nodes.length > 0) this.split(this.nodes);
    const wanted = Math.min(leaves.length, Math.ceil(count / (0.75 * LEAF_SIZE)));
    const nearest = new Shortlist(wanted);
    const x = geometry.x[node]!;
    const y = geometry.y[node]!;
    const z = geometry.z[node]!;
    for (let leaf = 0; leaf < leaves.length; leaf++) {
      const dx = centres[3 * leaf]! - x;
      const dy = centres[3 * leaf + 1]! - y;
      const dz = centres[3 * leaf + 2]! - z;
      const square = dx * dx + dy * dy + dz * dz;
      if (square < nearest.limit) nearest.add(leaf, square);
    }
    const found = new Int32Array(wanted * LEAF_SIZE);
    let length = 0;
    for (let i = 0; i < nearest.length; i++) {
      const leaf = leaves[nearest.items[i]!]!;
      found.set(leaf, length);
      length += leaf.length;
    }
    return found.subarray(0, length);
  }

  private split(nodes: Int32Array): void {
    const { x, y, z } = this.geometry;
    const ranges = [x, y, z].map((axis) => rangeOf(axis, nodes));
    if (nodes.length <= LEAF_SIZE) {
      this.leaves.push(nodes);
      this.centres.push(...ranges.map(({ low, high }) => (low + high) / 2));
      return;
    }
    const { axis, low, high } = ranges.reduce((a, b) => (b.high - b.low > a.high - a.low ? b : a));
    let middle = 0;
    for (let i = 0; i < nodes.length; i++) {
      const node = nodes[i]!;
      if (axis[node]! >= (low + high) / 2) continue;
      nodes[i] = nodes[middle]!;
      nodes[middle++] = node;
    }
    // Many stops share one merchant's point.
    if (middle === 0) middle = nodes.length >> 1;
    this.split(nodes.subarray(0, middle));
    this.split(nodes.subarray(middle));
  }
}

function rangeOf(axis: Float64Array, nodes: Int32Array): { axis: Float64Array; low: number; high: number } {
  let low = Infinity;
  let high = -Infinity;
  for (let i = 0; i < nodes.length; i++) {
    low = Math.min(low, axis[nodes[i]!]!);
    high = Math.max(high, axis[nodes[i]!]!);
  }
  return { axis, low, high };
}

/** The few items with the least keys, in order. Add an item only if its key is below `limit`. */
export class Shortlist {
  readonly items: Int32Array;
  length = 0;
  limit = Infinity;
  private readonly keys: Float64Array;

  constructor(private readonly size: number) {
    this.items = new Int32Array(size);
    this.keys = new Float64Array(size);
  }

  clear(): void {
    this.length = 0;
    this.limit = Infinity;
  }

  add(item: number, key: number): void {
    const { items, keys, size } = this;
    let i = this.length < size ? this.length++ : size - 1;
    for (; i > 0 && keys[i - 1]! > key; i--) {
      keys[i] = keys[i - 1]!;
      items[i] = items[i - 1]!;
    }
    keys[i] = key;
    items[i] = item;
    if (this.length === size) this.limit = keys[size - 1]!;
  }
}
