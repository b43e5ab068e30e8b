import { deflateSync } from "node:zlib";

// The parts of the OSM PBF format that an invented town needs: dense nodes and ways, in one block each.

function varint(value: number): Buffer {
  const bytes = [];
  for (; value >= 128; value = Math.floor(value / 128)) bytes.push((value % 128) + 128);
  return Buffer.from([...bytes, value]);
}

const number = (tag, value) => Buffer.concat([varint(tag * 8), varint(value)]);
const message = (tag, ...parts) => {
  const body = Buffer.concat(parts.map((part) => Buffer.from(part)));
  return Buffer.concat([varint(tag * 8 + 2), varint(body.length), body]);
};
const packed = (tag, values) => message(tag, ...values.map(varint));
const deltas = (tag, values) =>
  packed(
    tag,
    values
      .map((value, index) => value - (values[index - 1] ?? 0))
      .map((step) => (step < 0 ? -2 * step - 1 : 2 * step)),
  );

function block(type: string, ...parts: Buffer[]): Buffer {
  const raw = Buffer.concat(parts);
  const blob = Buffer.concat([number(2, raw.length), message(3, deflateSync(raw))]);
  const header = Buffer.concat([message(1, type), number(3, blob.length)]);
  const length = Buffer.alloc(4);
  length.writeUInt32BE(header.length);
  return Buffer.concat([length, header, blob]);
}

/** Nodes are `{lat, lon, tags}` and ways `{refs, tags}`. The id of each is its position plus one. */
export function encodeOsm(nodes, ways): Buffer {
  const strings = [
    ...new Set(["", ...[...nodes, ...ways].flatMap(({ tags = {} }) => Object.entries(tags).flat())]),
  ];
  const ids = (texts) => texts.map((text) => strings.indexOf(text));
  const data = (...group) =>
    block("OSMData", message(1, ...strings.map((text) => message(1, text))), message(2, ...group));
  const dense = message(
    2,
    deltas(
      1,
      nodes.map((_, index) => index + 1),
    ),
    deltas(
      8,
      nodes.map(({ lat }) => Math.round(lat * 1e7)),
    ),
    deltas(
      9,
      nodes.map(({ lon }) => Math.round(lon * 1e7)),
    ),
    packed(
      10,
      nodes.flatMap(({ tags = {} }) => [...ids(Object.entries(tags).flat()), 0]),
    ),
  );
  const encodeWay = ({ refs, tags }, index) =>
    message(
      3,
      number(1, index + 1),
      packed(2, ids(Object.keys(tags))),
      packed(3, ids(Object.values(tags))),
      deltas(8, refs),
    );
  return Buffer.concat([
    block("OSMHeader", message(4, "OsmSchema-V0.6"), message(4, "DenseNodes")),
    data(dense),
    data(...ways.map(encodeWay)),
  ]);
}
