import { Agent, request } from "undici";
import { z } from "zod";
import { metersBetween, type GeoPoint } from "#model";

/** The most sources, and the most destinations, in one request: OSRM's default limit, and a URL under 8 KB. */
export const BLOCK_SIDE = 100;

/** OSRM moves each point to its nearest road, however far that is. Past this, its answer is about some other place. */
const MAX_SNAP_METERS = 1000;

const agent = new Agent({ connections: 4, maxResponseSize: 8 * 2 ** 20 });

/** The message says what went wrong, for a dispatcher. It holds neither the server's address nor a free-text reply. */
export class OsrmError extends Error {
  override name = "OsrmError";
}

/** Indexed [source][destination]. `null` means that there is no road. */
export interface Block {
  seconds: (number | null)[][];
  meters: (number | null)[][];
  /** The sources that are far from every road. */
  offMap: GeoPoint[];
}

const position = z.tuple([z.number(), z.number()]).transform(([lon, lat]): GeoPoint => ({ lat, lon }));
const waypoints = z.array(z.object({ location: position }));
const matrix = z.array(z.array(z.number().nullable()));
const anyReply = z.looseObject({ code: z.string().regex(/^[A-Za-z]{2,30}$/) });
const tableReply = z.object({ durations: matrix, distances: matrix, sources: waypoints });
const routeReply = z.object({
  routes: z.array(z.object({ geometry: z.object({ coordinates: z.array(position) }) })),
  waypoints,
});

/** @throws OsrmError */
export async function fetchBlock(
  server: string,
  sources: GeoPoint[],
  destinations: GeoPoint[],
  signal: AbortSignal,
): Promise<Block> {
  const query = [
    `sources=${sources.map((_, index) => index).join(";")}`,
    `destinations=${destinations.map((_, index) => sources.length + index).join(";")}`,
    "annotations=duration,distance",
  ];
  const reply = readAs(tableReply, await ask(server, "table", [...sources, ...destinations], query, signal));
  const fits = (rows: unknown[][]) =>
    rows.length === sources.length && rows.every((row) => row.length === destinations.length);
  if (!fits(reply.durations) || !fits(reply.distances)) {
    throw new OsrmError("OSRM sent a table of the wrong size.");
  }
  return { seconds: reply.durations, meters: reply.distances, offMap: farFrom(reply.sources, sources) };
}

/**
 * The line along the roads between two points, or null if no road joins them.
 * @throws OsrmError
 */
export async function fetchLine(
  server: string,
  ends: [GeoPoint, GeoPoint],
  signal: AbortSignal,
): Promise<GeoPoint[] | null> {
  const answer = await ask(server, "route", ends, ["geometries=geojson", "overview=simplified"], signal);
  if (answer.code === "NoRoute") return null;
  const reply = readAs(routeReply, answer);
  return farFrom(reply.waypoints, ends).length > 0 ? null : (reply.routes[0]?.geometry.coordinates ?? null);
}

function farFrom(snapped: z.output<typeof waypoints>, asked: GeoPoint[]): GeoPoint[] {
  return asked.filter(
    (point, index) => metersBetween(point, snapped[index]?.location ?? point) > MAX_SNAP_METERS,
  );
}

async function ask(
  server: string,
  service: string,
  points: GeoPoint[],
  query: string[],
  signal: AbortSignal,
) {
  const coordinates = points.map(({ lat, lon }) => `${lon.toFixed(6)},${lat.toFixed(6)}`).join(";");
  // A server has one profile, fixed when its map was built, and ignores the one in the path.
  const path = `${service}/v1/driving/${coordinates}?${query.join("&")}&generate_hints=false`;
  let status: number;
  let text: string;
  try {
    const response = await request(`${server.replace(/\/+$/, "")}/${path}`, { dispatcher: agent, signal });
    status = response.statusCode;
    text = await response.body.text();
  } catch (cause) {
    throw new OsrmError(signal.aborted ? "OSRM did not answer in time." : "OSRM could not be reached.", {
      cause,
    });
  }
  try {
    return anyReply.parse(JSON.parse(text));
  } catch (cause) {
    throw new OsrmError(`The road server did not answer as OSRM does (HTTP ${status}).`, { cause });
  }
}

function readAs<Reply>(schema: z.ZodType<Reply>, reply: { code: string }): Reply {
  if (reply.code !== "Ok") throw new OsrmError(`OSRM refused the request: ${reply.code}.`);
  const { data, error } = schema.safeParse(reply);
  if (error) throw new OsrmError(`OSRM's reply has no usable "${String(error.issues[0]?.path[0])}".`);
  return data;
}
