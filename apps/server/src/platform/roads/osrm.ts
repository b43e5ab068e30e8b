import pLimit from "p-limit";
import { Agent, request } from "undici";
import { z } from "zod";
import { metersBetween, type GeoPoint, type Vehicle } from "#model";
import { MAX_SNAP_METERS, RoadError, type Block, type RoadEngine } from "./engine.js";

const TIMEOUT_MS = 4_000;
const CONNECTIONS = 4;
const limit = pLimit(CONNECTIONS);
const agent = new Agent({ connections: CONNECTIONS, maxResponseSize: 8 * 2 ** 20 });

const position = z.tuple([z.number(), z.number()]).transform(([lon, lat]): GeoPoint => ({ lat, lon }));
const waypoints = z.array(z.object({ location: position }));
const matrix = z.array(z.array(z.number().nullable()));
const anyReply = z.looseObject({ code: z.string().regex(/^[A-Za-z]{2,30}$/) });
const tableReply = z.object({
  durations: matrix,
  distances: matrix,
  sources: waypoints,
  destinations: waypoints,
});
const routeReply = z.object({
  routes: z.array(z.object({ geometry: z.object({ coordinates: z.array(position) }) })),
  waypoints,
});

/** A server has one profile, fixed when its map was built, so the vehicle makes no difference. */
export class OsrmEngine implements RoadEngine {
  /** OSRM's default limit, and a URL under 8 KB. */
  readonly searchesPerBlock = 100;
  /** So that a new map or new traffic data takes effect. */
  readonly freshMs = 30 * 60_000;
  /** Once a request has failed, those that are queued behind it are not sent. */
  private failure?: RoadError;

  /** `id` is the server's base address. */
  constructor(
    readonly id: string,
    private readonly timeoutMs = TIMEOUT_MS,
  ) {}

  async block(_vehicle: Vehicle, sources: GeoPoint[], targets: GeoPoint[]): Promise<Block> {
    const query = [
      `sources=${sources.map((_, index) => index).join(";")}`,
      `destinations=${targets.map((_, index) => sources.length + index).join(";")}`,
      "annotations=duration,distance",
    ];
    const reply = readAs(tableReply, await this.ask("table", [...sources, ...targets], query));
    const fits = (rows: unknown[][]) =>
      rows.length === sources.length && rows.every((row) => row.length === targets.length);
    if (!fits(reply.durations) || !fits(reply.distances))
      throw new RoadError("OSRM sent a table of the wrong size.");
    const snapped = (points: z.output<typeof waypoints>) => points.map(({ location }) => location);
    return {
      seconds: reply.durations,
      meters: reply.distances,
      sources: snapped(reply.sources),
      targets: snapped(reply.destinations),
    };
  }

  async line(_vehicle: Vehicle, ...ends: [GeoPoint, GeoPoint]): Promise<GeoPoint[] | null> {
    const answer = await this.ask("route", ends, ["geometries=geojson", "overview=simplified"]);
    if (answer.code === "NoRoute") return null;
    const reply = readAs(routeReply, answer);
    const isOffMap = ends.some(
      (end, index) => metersBetween(end, reply.waypoints[index]?.location ?? end) > MAX_SNAP_METERS,
    );
    return isOffMap ? null : (reply.routes[0]?.geometry.coordinates ?? null);
  }

  private ask(service: string, points: GeoPoint[], query: string[]) {
    return limit(async () => {
      if (this.failure) throw this.failure;
      return ask(this.id, service, points, query, AbortSignal.timeout(this.timeoutMs)).catch(
        (error: RoadError) => {
          throw (this.failure = error);
        },
      );
    });
  }
}

async function ask(
  server: string,
  service: string,
  points: GeoPoint[],
  query: string[],
  signal: AbortSignal,
) {
  const coordinates = points.map(({ lat, lon }) => `${lon.toFixed(6)},${lat.toFixed(6)}`).join(";");
  // The server ignores the profile in the path.
  const path = `${service}/v1/driving/${coordinates}?${query.join("&")}&generate_hints=false`;
  let status: number;
  let text: string;
  try {
    const send = () => request(`${server.replace(/\/+$/, "")}/${path}`, { dispatcher: agent, signal });
    // A server may close an idle connection just as it is used again.
    const response = await send().catch((error: NodeJS.ErrnoException) => {
      if (["UND_ERR_SOCKET", "ECONNRESET", "EPIPE"].includes(error.code ?? "")) return send();
      throw error;
    });
    status = response.statusCode;
    text = await response.body.text();
  } catch (cause) {
    throw new RoadError(signal.aborted ? "OSRM did not answer in time." : "OSRM could not be reached.", {
      cause,
    });
  }
  try {
    return anyReply.parse(JSON.parse(text));
  } catch (cause) {
    throw new RoadError(`The road server did not answer as OSRM does (HTTP ${status}).`, { cause });
  }
}

function readAs<Reply>(schema: z.ZodType<Reply>, reply: { code: string }): Reply {
  if (reply.code !== "Ok") throw new RoadError(`OSRM refused the request: ${reply.code}.`);
  const { data, error } = schema.safeParse(reply);
  if (error) throw new RoadError(`OSRM's reply has no usable "${String(error.issues[0]?.path[0])}".`);
  return data;
}
