// The format is described at https://wiki.openstreetmap.org/wiki/PBF_Format. The numbers below are its field numbers.
import { writeFile } from "node:fs/promises";
import { deflateSync } from "node:zlib";
import Pbf from "pbf";
import { ELEMENT_TYPES, type OsmElement, type OsmNode, type OsmRelation, type OsmWay } from "./elements.js";

const BLOCK_ELEMENTS = 8_000;

/** Valhalla needs the nodes first, then the ways and then the relations, each in the order of their ids. */
export function writePbf(file: string, elements: Iterable<OsmElement>): Promise<void> {
  return writeFile(file, pbfBlocksOf(elements));
}

export function* pbfBlocksOf(elements: Iterable<OsmElement>): Iterable<Buffer> {
  yield block("OSMHeader", (pbf) => {
    for (const feature of ["OsmSchema-V0.6", "DenseNodes"]) pbf.writeStringField(4, feature);
  });
  let group: OsmElement[] = [];
  for (const element of elements) {
    if (group.length === BLOCK_ELEMENTS || (group[0] && group[0].type !== element.type)) {
      yield dataBlock(group);
      group = [];
    }
    group.push(element);
  }
  if (group.length > 0) yield dataBlock(group);
}

function encode(write: (pbf: Pbf) => void): Uint8Array {
  const pbf = new Pbf();
  write(pbf);
  return pbf.finish();
}

function block(type: string, write: (pbf: Pbf) => void): Buffer {
  const raw = encode(write);
  const blob = encode((pbf) => {
    pbf.writeVarintField(2, raw.length);
    pbf.writeBytesField(3, deflateSync(raw));
  });
  const header = encode((pbf) => {
    pbf.writeStringField(1, type);
    pbf.writeVarintField(3, blob.length);
  });
  const length = Buffer.alloc(4);
  length.writeUInt32BE(header.length);
  return Buffer.concat([length, header, blob]);
}

/** A block's strings, which its elements name by position. Position 0 is a separator, and never a string's. */
class StringTable {
  readonly positions = new Map<string, number>();

  readonly positionOf = (text: string): number => {
    if (!this.positions.has(text)) this.positions.set(text, this.positions.size + 1);
    return this.positions.get(text)!;
  };

  /** Pairs of a key's position and its value's. */
  tagsOf({ tags = {} }: OsmElement): number[][] {
    return Object.entries(tags).flatMap(([key, value]) =>
      value === undefined ? [] : [[this.positionOf(key), this.positionOf(value)]],
    );
  }
}

function dataBlock(elements: OsmElement[]): Buffer {
  const strings = new StringTable();
  const group = encode((pbf) => {
    if (elements[0]!.type === "node") {
      pbf.writeMessage(2, () => writeNodes(pbf, elements as OsmNode[], strings), null);
      return;
    }
    for (const element of elements as (OsmWay | OsmRelation)[])
      pbf.writeMessage(element.type === "way" ? 3 : 4, () => writeWayOrRelation(pbf, element, strings), null);
  });
  return block("OSMData", (pbf) => {
    const texts = ["", ...strings.positions.keys()];
    pbf.writeMessage(1, () => texts.forEach((text) => pbf.writeStringField(1, text)), null);
    pbf.writeBytesField(2, group);
  });
}

const deltas = (values: number[]) => values.map((value, index) => value - (values[index - 1] ?? 0));

function writeNodes(pbf: Pbf, nodes: OsmNode[], strings: StringTable): void {
  pbf.writePackedSVarint(1, deltas(nodes.map(({ id }) => id)));
  pbf.writePackedSVarint(8, deltas(nodes.map(({ lat }) => Math.round(lat * 1e7))));
  pbf.writePackedSVarint(9, deltas(nodes.map(({ lon }) => Math.round(lon * 1e7))));
  const tags: number[] = [];
  for (const node of nodes) {
    if (node.tags) tags.push(...strings.tagsOf(node).flat());
    tags.push(0);
  }
  pbf.writePackedVarint(10, tags);
}

function writeWayOrRelation(pbf: Pbf, element: OsmWay | OsmRelation, strings: StringTable): void {
  const tags = strings.tagsOf(element);
  const [keys, values] = [tags.map(([key]) => key!), tags.map(([, value]) => value!)];
  pbf.writeVarintField(1, element.id);
  pbf.writePackedVarint(2, keys);
  pbf.writePackedVarint(3, values);
  if (element.type === "way") return pbf.writePackedSVarint(8, deltas(element.refs));
  const { members } = element;
  const roles = members.map(({ role }) => strings.positionOf(role));
  const types = members.map(({ type }) => ELEMENT_TYPES.indexOf(type));
  pbf.writePackedVarint(8, roles);
  pbf.writePackedSVarint(9, deltas(members.map(({ ref }) => ref)));
  pbf.writePackedVarint(10, types);
}
