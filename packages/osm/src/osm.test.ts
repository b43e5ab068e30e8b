import { mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { afterAll, expect, test } from "vitest";
import { copyAsPbf, inventTown, readFeatures, writePbf } from "./index.js";
import { readPbf } from "./pbf-reader.js";

const folder = mkdtempSync(join(tmpdir(), "tiffin-osm-"));
afterAll(() => rmSync(folder, { recursive: true }));
const [given, pbf] = [join(folder, "given"), join(folder, "copy.osm.pbf")];

async function featuresOf(file) {
  const features = [];
  await readFeatures(file, (feature) => features.push(feature));
  return features;
}

async function read(bytes) {
  writeFileSync(given, bytes);
  await copyAsPbf(given, pbf);
  return featuresOf(pbf);
}

// As Overpass and editors write: ways first, ids in any order or negative, and what was deleted still there.
const XML = `<?xml version="1.0" encoding="UTF-8"?>
<osm version="0.6">
 <bounds minlat="1" minlon="2" maxlat="3" maxlon="4"/>
 <way id="7"><nd ref="9000000002"/><nd ref="-1"/><nd ref="5"/><tag k="name" v="Rue d&apos;Été &amp; Co"/></way>
 <way id="8" action="delete"><nd ref="-1"/><tag k="name" v="Gone"/></way>
 <node id="9000000002" lat="-1.5" lon="2.25"/>
 <node id="-1" lat="-1.6" lon="2.5"><tag k="addr:housenumber" v="8"/></node>
 <relation id="3"><member type="node" ref="-1" role="house"/><tag k="type" v="associatedStreet"/></relation>
</osm>
`;
/** The same, compressed with bzip2, in two streams as parallel compressors write. */
const BZIP2 = Buffer.from(
  `QlpoOTFBWSZTWcQb4DAAACRfgAQQUQP/54EAFgA/r5/gIACKDRMqeQ1NqM1DT1DQ0GjQ2oU9KADQAGgNAAFGwkHNs8GDI8CPHGq2MX8d
  uhdykBdvkhQhfRWgByYwWEkGqB2AsFJSdILTfoGAKEeXcvKzBiAz1LYaoRkbuM6VAs+fUzdmTYj0UnLc4ZBGLMzVQ0wjwLaYFXApmLAs
  6icNVgfWHTRxIokf8XckU4UJDEG+AwBCWmg5MUFZJlNZfwN4dgAAkV/UBBBRA/t/CIAIAD/v36AAIAAgCAAwAMzYNCmptPUjQZtTUANA
  NNHpA1IGmh6gAAAAAAxFIGmgB6TT0QAGnqGlEAWLgLH8O8kuJxDmd5lGELYrM9BuIZH4Ovek4Laj3AEKCKMCTE2EQNe4iq8IpYUGOi33
  XFEZSiqe4gIhx8StT0uly3uppTAZyhjbEzTm/zeQkh9M448IOA4oqAggF40RtkqdSQwTXPyCQkCM1t1AARkjA40GgpSS3HOQpmQwjT4U
  WAVw0gx8ZZBtg41DWzCtUsYHWymHkiC05RXGNImJcwoKofhin8XckU4UJB/A3h2A`,
  "base64",
);

test.each([
  ["plain", Buffer.from(XML)],
  ["gzip", gzipSync(XML)],
  ["bzip2", BZIP2],
  ["with a byte order mark and CRLF", Buffer.from(`\ufeff${XML.replaceAll("\n", "\r\n")}`)],
  ["UTF-16", Buffer.from(`\ufeff${XML}`, "utf16le")],
])("XML, %s, becomes a sorted PBF file", async (_name, bytes) => {
  const [start, end] = [
    { lat: -1.5, lon: 2.25 },
    { lat: -1.6, lon: 2.5 },
  ];
  expect(await read(bytes)).toMatchObject([
    { type: "node", tags: { "addr:housenumber": "8" }, lines: [[end]], street: { id: 3, role: "house" } },
    { type: "way", tags: { name: "Rue d'Été & Co" }, lines: [[start, end]] },
  ]);
  const order = [];
  await readPbf(pbf, ({ type, id }) => order.push([type, id]));
  expect(order).toEqual([
    ["node", 9000000002],
    ["node", 2 ** 40 + 1],
    ["way", 7],
    ["relation", 3],
  ]);
});

test.each([
  ["an empty file", "", "empty"],
  ["a web page", "<!DOCTYPE html><html><body>Not found</body></html>", "not an OpenStreetMap extract"],
  ["a table", "lat,lon\n1,2\n", "not an OpenStreetMap extract"],
  ["an archive", "PK\x03\x04", "Unpack it"],
  ["XML that is cut off", XML.slice(0, -30), "cut off or damaged at line 8"],
  ["a node with no place", XML.replace('lat="-1.5"', 'lat=""'), "line 6: a <node> has no valid lat"],
  ["gzip that is cut off", gzipSync(XML).subarray(0, -20), "cut off"],
  ["bzip2 that is cut off", BZIP2.subarray(0, -20), "cut off"],
  ["bzip2 that is damaged", Buffer.from(BZIP2).fill(7, 100, 120), "damaged"],
])("%s is refused, and leaves nothing behind", async (_name, bytes, message) => {
  rmSync(pbf, { force: true });
  await expect(read(bytes)).rejects.toThrow(message);
  expect(readdirSync(folder)).toEqual(["given"]);
});

test("an area's ways are joined into rings, whatever their direction and the order of the nodes", async () => {
  const corners = { 8: [0, 0], 2: [0, 4], 6: [4, 4], 4: [4, 0], 5: [1, 1], 3: [1, 2], 7: [2, 2] };
  const member = (ref, role) => ({ type: "way", ref, role });
  await writePbf(pbf, [
    ...[8, 2, 6, 4, 5, 3, 7].map((id) => ({ type: "node", id, lat: corners[id][0], lon: corners[id][1] })),
    ...[
      [8, 2, 6],
      [8, 4, 6],
      [5, 3, 7, 5],
    ].map((refs, id) => ({ type: "way", id, refs })),
    {
      ...{ type: "relation", id: 1, tags: { type: "multipolygon" } },
      members: [member(0, "outer"), member(2, "inner"), member(1, ""), member(99, "outer")],
    },
  ]);
  const ring = (...ids) => ids.map((id) => ({ lat: corners[id][0], lon: corners[id][1] }));
  expect(await featuresOf(pbf)).toMatchObject([{ lines: [ring(8, 2, 6, 4, 8)], holes: [ring(5, 3, 7, 5)] }]);
});

test.each([1, 2, 3])(
  "in invented town %i no address is there twice, and every house's street can be reached",
  (seed) => {
    const { ways } = inventTown({ centre: { lat: 45, lon: 9 }, seed });
    const roads = ways.filter(({ tags }) => tags.highway);
    const reached = new Set(roads.find(({ tags }) => tags.bridge).refs);
    const left = new Set(roads);
    for (let size = 0; size !== left.size;) {
      size = left.size;
      for (const road of left)
        if (road.refs.some((id) => reached.has(id)) && left.delete(road))
          road.refs.forEach((id) => reached.add(id));
    }
    expect([...left].map(({ tags }) => tags.name)).toEqual([]);

    const addresses = ways.flatMap(({ tags }) =>
      tags["addr:street"] ? `${tags["addr:housenumber"]} ${tags["addr:street"]}` : [],
    );
    expect(addresses.length).toBeGreaterThan(10_000);
    expect(new Set(addresses).size).toBe(addresses.length);
  },
);
