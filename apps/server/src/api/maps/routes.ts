import { createWriteStream } from "node:fs";
import { rm } from "node:fs/promises";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import pLimit from "p-limit";
import { z } from "zod";
import { msg } from "#messages";
import { ADMINS } from "../../domain/accounts.js";
import { ApiError, parseInput } from "../../platform/errors.js";
import { addMap, checkMapSize } from "../../platform/maps/add-map.js";
import type { MapContents } from "../../platform/maps/map-files.js";
import { nameSchema } from "../../platform/validation.js";
import { coversNoZone, zonesLeftWithoutMap } from "../../services/maps/zone-map.js";
import { authorize } from "../access/rule.js";
import { toApiError } from "../graphql/public-errors.js";
import type { Routes } from "../http/admission.js";

/** A step can take minutes, and a proxy drops an answer that is silent for one. */
const REPEAT_PROGRESS_MS = 15_000;

const querySchema = z.strictObject({
  name: nameSchema.default("map.osm.pbf"),
  force: z.stringbool().default(false),
});

/** The extract is the body. The answer is lines of JSON: the progress, and last either `done` or `error`. */
export const mapRoutes: Routes = ({ router, contextOf }) => {
  const oneAtATime = pLimit(1);
  router.post("/map", async (request, response) => {
    const { actor, config, db, maps, log } = await contextOf(request);
    authorize(actor, ADMINS);
    if (config.demo) throw new ApiError("FORBIDDEN", "The demo takes its map from `tiffin demo --map FILE`.");
    const { name, force } = parseInput(querySchema, request.query);
    checkMapSize(Number(request.headers["content-length"] ?? 0));

    async function approve({ bounds }: MapContents): Promise<void> {
      const inUse = await maps.current().catch(() => undefined);
      const zones = inUse && !force ? await zonesLeftWithoutMap(db, inUse.bounds, bounds) : [];
      if (zones.length > 0)
        throw new ApiError("CONFLICT", `${coversNoZone(zones)} To add it anyway, give force=true.`, "force", {
          zones,
        });
    }

    const { folder } = await maps.newVersion();
    const file = join(folder, "upload.osm.pbf");
    const send = (line: object) => void response.write(`${JSON.stringify(line)}\n`);
    let reminder: NodeJS.Timeout | undefined;
    function report(step: string, share: number): void {
      send({ step, share });
      clearInterval(reminder);
      reminder = setInterval(() => send({ step, share }), REPEAT_PROGRESS_MS);
    }
    try {
      // A request that a failure had destroyed could not be read to its end.
      await pipeline(request.iterator({ destroyOnReturn: false }), limitSize, createWriteStream(file)).catch(
        (error: NodeJS.ErrnoException) => {
          // Otherwise this would be logged as the database's connection.
          throw error.code === "ECONNRESET" ? new ApiError("BAD_REQUEST", "The upload was cut off.") : error;
        },
      );
      response.type("application/x-ndjson").setHeader("x-accel-buffering", "no");
      report(msg("Reading the file"), 0);
      await oneAtATime(() => addMap(maps, file, name, report, { approve })).then(
        () => send({ done: true }),
        (error: unknown) => {
          const { message, extensions } = toApiError(error, log);
          send({ error: message, zonesLeftWithoutMap: extensions.zones });
        },
      );
    } finally {
      clearInterval(reminder);
      await rm(folder, { recursive: true, force: true });
    }
    response.end();
  });
};

async function* limitSize(chunks: AsyncIterable<Buffer>) {
  let bytes = 0;
  for await (const chunk of chunks) {
    checkMapSize((bytes += chunk.length));
    yield chunk;
  }
}
