import { once } from "node:events";
import { createServer } from "node:http";
import { metersBetween } from "#model";

/** In this town streets form a grid, riding north is slow, and some places are odd. */
export const TOWN = {
  /** No road leads to or from anywhere north of this. */
  islandLat: 45.49,
  /** The map ends here: a point further east is moved to this line. */
  edgeLon: 9.25,
  meters: (from, to) => metersBetween(from, corner(from, to)) + metersBetween(corner(from, to), to),
  seconds: (from, to) => TOWN.meters(from, to) / (to.lat > from.lat ? 3 : 6),
};

const corner = (from, to) => ({ lat: from.lat, lon: to.lon });
const joined = (from, to) => from.lat > TOWN.islandLat === to.lat > TOWN.islandLat;
const waypoint = ({ lat, lon }) => ({ name: "", location: [lon, lat] });
const refusal = (code, message) => ({ code, message });

/** Answers OSRM's table and route services on loopback, in their documented shapes and with their default limits. */
export async function startOsrmStandIn() {
  const server = createServer((request, response) => {
    standIn.requests.push(request.url);
    if (standIn.instead?.(response, request) !== undefined) return;
    const reply = answer(request.url);
    response.writeHead(reply.code === "Ok" ? 200 : 400, { "content-type": "application/json" });
    response.end(JSON.stringify(reply));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const standIn = {
    url: `http://127.0.0.1:${(server.address() as { port: number }).port}`,
    requests: [] as string[],
    /** Takes over each request for which it returns something. */
    instead: undefined as undefined | ((response, request) => unknown),
    stop: () => new Promise((resolve) => server.close(resolve).closeAllConnections()),
  };
  return standIn;
}

function answer(url) {
  const [, service, coordinates, search] = /^\/(\w+)\/v1\/\w+\/([-\d.,;]+)\?(.*)$/.exec(url) ?? [];
  if (!service || url.length > 8192) return refusal("InvalidUrl", "The URL is malformed or too long");
  const query = new URLSearchParams(search);
  const points = coordinates.split(";").map((pair) => {
    const [lon, lat] = pair.split(",").map(Number);
    return { lat, lon: Math.min(lon, TOWN.edgeLon) };
  });
  if (points.length < 2) return refusal("InvalidOptions", "At least two coordinates are needed");
  if (service === "table") return table(points, query);
  return service === "route" ? route(points, query) : refusal("InvalidService", "There is no such service");
}

function table(points, query) {
  const [sources, destinations] = ["sources", "destinations"].map(
    (name) =>
      query
        .get(name)
        ?.split(";")
        .map((index) => points[index]) ?? points,
  );
  if (sources.length * destinations.length > 100 ** 2) return refusal("TooBig", "Too many table coordinates");
  const annotations = (query.get("annotations") ?? "duration").split(",");
  const cells = (annotation, measure) =>
    annotations.includes(annotation)
      ? sources.map((from) =>
          destinations.map((to) => (joined(from, to) ? +measure(from, to).toFixed(1) : null)),
        )
      : undefined;
  return {
    code: "Ok",
    durations: cells("duration", TOWN.seconds),
    distances: cells("distance", TOWN.meters),
    sources: sources.map(waypoint),
    destinations: destinations.map(waypoint),
  };
}

function route([from, to], query) {
  if (!joined(from, to)) return refusal("NoRoute", "No route joins the points");
  const coordinates = [from, corner(from, to), to].map(({ lat, lon }) => [lon, lat]);
  const geometry = query.get("geometries") === "geojson" ? { type: "LineString", coordinates } : "";
  return {
    code: "Ok",
    routes: [{ geometry, distance: TOWN.meters(from, to), duration: TOWN.seconds(from, to) }],
    waypoints: [from, to].map(waypoint),
  };
}
