import { z } from "zod";
import { OPEN_FREE_MAP_STYLE } from "../../platform/config.js";
import { ApiError, parseInput } from "../../platform/errors.js";
import { drawsStreets } from "../../platform/maps/map-files.js";
import { hashToken } from "../../platform/security/tokens.js";
import type { Services } from "../../services/context.js";
import type { Routes } from "../http/admission.js";
import { callerOf } from "../http/caller.js";
import { styleOf } from "./style.js";

const MAX_ZOOM = 22;
const NO_TILE = `A tile has a zoom from 0 to ${MAX_ZOOM}, and whole x and y below 2 to that power.`;

const index = z
  .string()
  .regex(/^\d{1,7}$/, NO_TILE)
  .transform(Number);
const tileSchema = z
  .object({ z: index, x: index, y: index })
  .refine(({ z, x, y }) => z <= MAX_ZOOM && Math.max(x, y) < 2 ** z, NO_TILE);
const styleQuery = z.object({
  theme: z.enum(["light", "dark"], "The theme is light or dark.").default("light"),
});

/** The style that the screens use: the one that is set, or else the map's own, or else OpenFreeMap's. */
export async function mapStyleUrlOf({ config, maps }: Services, origin: string): Promise<string | null> {
  if (config.mapStyleUrl !== undefined) return config.mapStyleUrl;
  // A damaged map must not keep people from signing in to replace it.
  const map = await maps.current().catch(() => undefined);
  return map && drawsStreets(map) ? `${origin}/map/style.json?v=${map.version}` : OPEN_FREE_MAP_STYLE;
}

/** The map's streets. They hold nothing but OpenStreetMap's data, and a customer's page needs them, so they are open. */
export const basemapRoutes: Routes = ({ router, services: { config, maps, streetTiles } }) => {
  async function drawnMap() {
    const map = await maps.current();
    if (map && drawsStreets(map)) return map;
    const cause = map
      ? "The map was added by an earlier version, which kept no streets to draw."
      : "There is no map.";
    throw new ApiError("NOT_FOUND", `${cause} Add its file under Settings → Map.`);
  }

  router.get("/map/style.json", async (request, response) => {
    const { theme } = parseInput(styleQuery, request.query);
    const { origin } = callerOf(request, config);
    const style = JSON.stringify(styleOf(await drawnMap(), theme, origin, OPEN_FREE_MAP_STYLE));
    response.set({ ETag: `"${hashToken(style)}"`, "Cache-Control": "no-cache" });
    response.type("json").send(style);
  });

  router.get("/map/tiles/:z/:x/:y.mvt", async (request, response) => {
    const tile = parseInput(tileSchema, request.params);
    const map = await drawnMap();
    const gzip = request.acceptsEncodings("gzip") !== false;
    const headers = {
      ETag: `W/"${map.version}"`,
      Vary: "Accept-Encoding",
      "Cache-Control": request.query.v === map.version ? "public, max-age=31536000, immutable" : "no-cache",
    };
    // Not `request.fresh`, which is false for the "no-cache" that `fetch` sends along with an ETag.
    if (request.headers["if-none-match"]?.includes(`"${map.version}"`))
      return void response.set(headers).status(304).end();
    const bytes = await streetTiles.read(map, tile, gzip);
    if (gzip) response.set("Content-Encoding", "gzip");
    response.set(headers).type("application/vnd.mapbox-vector-tile").send(bytes);
  });
};
