import { request } from "undici";
import { z } from "zod";
import type { Bounds, Gazetteer } from "#places";
import type { GeocoderKind } from "../../generated/client.js";
import { VERSION } from "../package.js";

const TIMEOUT_MS = 4_000;
const MAX_RESULTS = "8";

const text = z.string().optional();
const point = z.object({ coordinates: z.tuple([z.number(), z.number()]) });
/** Nominatim's GeocodeJSON has these under `geocoding`, and Photon's GeoJSON has them bare. */
const properties = z.object({
  type: text,
  name: text,
  housenumber: text,
  street: text,
  postcode: text,
  city: text,
  district: text,
  state: text,
  country: text,
});
const replySchema = z.object({
  features: z.array(
    z.object({ geometry: point, properties: properties.extend({ geocoding: properties.optional() }) }),
  ),
});

/** What a Nominatim or Photon server finds inside the bounds, in the form that a map's own addresses have. */
export async function askGeocoder(
  server: { url: string; kind: GeocoderKind },
  query: string,
  { west, south, east, north }: Bounds,
): Promise<Gazetteer> {
  const box = [west, south, east, north].join();
  const [path, options] =
    server.kind === "NOMINATIM"
      ? ["search", { format: "geocodejson", addressdetails: "1", viewbox: box, bounded: "1" }]
      : ["api", { bbox: box }];
  const search = new URLSearchParams({ q: query, limit: MAX_RESULTS, ...options });
  const { statusCode, body } = await request(
    `${server.url.replace(/\/+$/, "")}/${path}?${search.toString()}`,
    {
      // Nominatim's policy asks each application to name itself.
      headers: { "user-agent": `Tiffin/${VERSION} (delivery dispatch)` },
      signal: AbortSignal.timeout(TIMEOUT_MS),
    },
  );
  const answer = await body.text();
  if (statusCode !== 200) throw new Error(`The address server answered HTTP ${statusCode}.`);

  const gazetteer: Gazetteer = { addresses: [], streets: [], places: [], localities: [] };
  for (const feature of replySchema.parse(JSON.parse(answer)).features) {
    const [lon, lat] = feature.geometry.coordinates;
    const {
      type,
      name,
      housenumber: number,
      street,
      postcode,
      city,
      district,
      state,
      country,
    } = feature.properties.geocoding ?? feature.properties;
    gazetteer.localities.push(...[city, district, state, country].flatMap((locality) => locality ?? []));
    if (street && number) gazetteer.addresses.push({ street, number, postcode, city, lat, lon });
    if (name && type === "street") gazetteer.streets.push({ name, lat, lon });
    else if (name)
      gazetteer.places.push({
        name,
        address: street && [street, number].join(" ").trim(),
        isArea: type !== "house",
        lat,
        lon,
      });
  }
  return gazetteer;
}
