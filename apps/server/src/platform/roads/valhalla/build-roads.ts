import { once } from "node:events";
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { writePbf, type Bounds, type OsmElement } from "#osm";
import { ApiError } from "../../errors.js";
import { valhallaConfig } from "./config.js";
import { spawnWithMemoryLimit, valhallaFolder } from "./install.js";

/** Builds Valhalla's tiles in the folder `roads`, for the side of the road on which the middle of `bounds` drives. */
export async function buildRoads(
  { extract, roads }: { extract: string; roads: string },
  bounds: Bounds,
): Promise<void> {
  // The countries' outlines take a while to load, and nothing else needs them.
  const { driveSide } = await import("@rapideditor/country-coder");
  const drivesOnLeft =
    driveSide([(bounds.west + bounds.east) / 2, (bounds.south + bounds.north) / 2]) === "left";
  const scratch = await mkdtemp(`${roads}-`);
  const [config, country] = [join(scratch, "valhalla.json"), join(scratch, "country.osm.pbf")];
  try {
    await writeFile(
      config,
      JSON.stringify(valhallaConfig(roads, drivesOnLeft ? join(scratch, "admin.sqlite") : undefined)),
    );
    if (drivesOnLeft) {
      await writePbf(country, leftHandCountryAround(bounds));
      await run("valhalla_build_admins", config, country);
    }
    await run("valhalla_build_tiles", config, extract);
  } finally {
    await rm(scratch, { recursive: true, force: true });
  }
}

/**
 * Valhalla takes the side of the road from the name of the country whose border is round it, and a city's extract has no
 * whole border. With no ISO code, none of that country's other rules apply.
 */
function leftHandCountryAround({ south, west, north, east }: Bounds): OsmElement[] {
  const corners = [
    { lat: south - 1, lon: west - 1 },
    { lat: south - 1, lon: east + 1 },
    { lat: north + 1, lon: east + 1 },
    { lat: north + 1, lon: west - 1 },
  ];
  const tags = { type: "boundary", boundary: "administrative", admin_level: "2", name: "United Kingdom" };
  return [
    ...corners.map((corner, index) => ({ type: "node" as const, id: index + 1, ...corner })),
    { type: "way", id: 1, refs: [1, 2, 3, 4, 1] },
    { type: "relation", id: 1, tags, members: [{ type: "way", ref: 1, role: "outer" }] },
  ];
}

async function run(program: string, config: string, input: string): Promise<void> {
  const builder = spawnWithMemoryLimit(join(valhallaFolder()!, program), ["-c", config, input], {
    stdio: ["ignore", "ignore", "pipe"],
  });
  let output = "";
  builder.stderr!.on("data", (chunk: Buffer) => (output = (output + chunk.toString()).slice(-300)));
  const stop = () => builder.kill("SIGKILL");
  process.prependOnceListener("exit", stop);
  const [code] = (await once(builder, "close").finally(() => process.off("exit", stop))) as [number | null];
  if (code === 0) return;
  throw new ApiError(
    "INVALID_INPUT",
    `The roads could not be built from this extract. It may be damaged, or too large for the memory or the disk. ${output.trim()}`.trim(),
  );
}
