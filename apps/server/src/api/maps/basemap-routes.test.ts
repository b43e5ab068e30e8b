import { rm } from "node:fs/promises";
import { gzipSync } from "node:zlib";
import { validateStyleMin } from "@maplibre/maplibre-gl-style-spec";
import { request } from "undici";
import { afterAll, expect, test } from "vitest";
import { decodeTile, tileAt } from "#tiles";
import { FAR_STREET_XML, TOWN, townMap } from "../../../../../packages/places/src/testing/town.js";
import { openDistrict } from "../../testing/district.js";
import { useServer } from "../../testing/index.js";

const t = useServer({ config: { worker: false, mapStyleUrl: undefined } });
afterAll(() => rm(t.services.config.dataDir, { recursive: true }));

const styleUrl = async () => (await t.nobody.ask("{ server { mapStyleUrl } }")).server.mapStyleUrl;
const tile = tileAt(TOWN.at(40, 740), 15);
const tileUrl = ({ z, x, y } = tile) => `${t.url}/map/tiles/${z}/${x}/${y}.mvt`;

async function upload(body, query = "") {
  const response = await fetch(`${t.url}/map${query}`, { method: "POST", headers: t.admin.headers, body });
  return JSON.parse((await response.text()).trim().split("\n").at(-1));
}

const ELSEWHERE = gzipSync(FAR_STREET_XML);

test("once there is a map, anyone gets its style and its tiles, and they are the default", async () => {
  expect(await styleUrl()).toContain("openfreemap.org");
  expect((await fetch(tileUrl())).status).toBe(404);
  expect(await upload(townMap())).toEqual({ done: true });

  const url = await styleUrl();
  const [light, dark] = await Promise.all(
    [url, `${url}&theme=dark`].map(async (one) => (await fetch(one)).json()),
  );
  expect([light, dark].flatMap((style) => validateStyleMin(style))).toEqual([]);
  expect(light.layers[0].paint).not.toEqual(dark.layers[0].paint);
  expect(light.sources.streets.attribution).toContain("OpenStreetMap");

  const response = await fetch(light.sources.streets.tiles[0].replace(/\{(.)\}/g, (_, key) => tile[key]));
  const bytes = Buffer.from(await response.arrayBuffer());
  const drawn = decodeTile(gzipSync(bytes), tile).map(({ layer, properties }) => ({ layer, ...properties }));
  expect(drawn).toEqual(
    expect.arrayContaining([
      { layer: "road", class: "minor", name: "Orchard Lane" },
      { layer: "building" },
      { layer: "housenumber", housenumber: "11 A" },
    ]),
  );
  expect(response.headers.get("cache-control")).toContain("immutable");
  // A program that does not say that it reads gzip.
  expect(Buffer.from(await (await request(tileUrl())).body.arrayBuffer())).toEqual(bytes);
});

test.each(["15/32768/0", "23/0/0", "1/-1/0", "a/0/0", "1.5/0/0"])("there is no tile %s", async (path) => {
  const response = await fetch(`${t.url}/map/tiles/${path}.mvt`);
  expect([response.status, await response.text()]).toEqual([
    400,
    expect.stringContaining("zoom from 0 to 22"),
  ]);
});

test("a map that covers no zone replaces the one in use only when forced, and then every tile is new", async () => {
  await openDistrict(t);
  const etag = (await fetch(tileUrl())).headers.get("etag");
  const status = async () => (await fetch(tileUrl(), { headers: { "if-none-match": etag } })).status;

  expect(await upload(ELSEWHERE)).toEqual({
    error: expect.stringMatching(/covers none of the zones.*force=true/),
    zonesLeftWithoutMap: [expect.any(String)],
  });
  expect(await status()).toBe(304);
  expect(await upload(ELSEWHERE, "?force=true")).toEqual({ done: true });
  expect(await status()).toBe(200);
  expect(await (await fetch(tileUrl())).arrayBuffer()).toHaveProperty("byteLength", 0);
});
