import { constants } from "node:os";
import { createInterface } from "node:readline/promises";
import { InvalidArgumentError, Option, type Command } from "commander";
import { VEHICLES, type GeoPoint, type Vehicle } from "#model";
import type { Bounds } from "#osm";
import { coversNoZone, findZonesLeftWithoutMap, MapFolder, readConfig, rideOnMap } from "#server";
import { addMapWithProgress } from "../add-map.js";
import { LocalMap } from "../local-map.js";
import { withDataDir } from "../serving.js";

interface Flags {
  dataDir?: string;
}

export function register(program: Command): void {
  const map = program
    .command("map")
    .description("Add an OpenStreetMap extract for addresses, roads and streets, and try it out.")
    .addHelpText("after", "\nExample:\n  tiffin map add helsinki.osm.pbf");

  withDataDir(map.command("add"))
    .description(
      "Build the address index, the roads and the drawn streets from an extract. Running servers take it up by themselves.",
    )
    .argument(
      "<file>",
      "an .osm.pbf, .osm, .osm.gz or .osm.bz2 file of up to 200 MB, as from extract.bbbike.org",
    )
    .option("--force", "do not ask before a map that covers no zone replaces one that does")
    .addHelpText("after", "\nExample:\n  tiffin map add helsinki.osm.pbf")
    .action(async (file: string, { force, dataDir }: Flags & { force?: boolean }) => {
      // Only an exit, and not a signal's default, removes the unfinished map.
      for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const)
        process.on(signal, () => process.exit(128 + constants.signals[signal]));
      const config = readConfig({ dataDir });
      const maps = new MapFolder(config.dataDir);
      const inUse = force ? undefined : await maps.current().catch(() => undefined);
      const { addressCount, streetCount, placeCount } = await addMapWithProgress(maps, file, {
        approve: inUse && (({ bounds }) => confirmReplacement(config, inUse.bounds, bounds)),
      });
      console.log(
        `Added ${addressCount} addresses, ${streetCount} streets and ${placeCount} named places. Map data © OpenStreetMap contributors.`,
      );
    });

  withDataDir(map.command("find"))
    .description("Read one address a line from standard input, and print its matches as a line of JSON.")
    .addHelpText("after", '\nExample:\n  echo "Annankatu 12" | tiffin map find')
    .action(async (flags: Flags) => {
      const search = await (await openMap(flags)).searcher();
      for await (const line of createInterface({ input: process.stdin, crlfDelay: Infinity }))
        console.log(JSON.stringify(search(line)));
    });

  withDataDir(map.command("route"))
    .description("Print the ride from one door to another as JSON, at the vehicle's default speed.")
    .argument("<from>", "LAT,LON", point)
    .argument("<to>", "LAT,LON", point)
    .addOption(new Option("--vehicle <name>", "whose roads to take").choices(VEHICLES).default("bicycle"))
    // A southern latitude begins with a minus sign, as an option does.
    .allowUnknownOption()
    .addHelpText("after", "\nExample:\n  tiffin map route 60.169,24.938 60.175,24.950 --vehicle car")
    .action(async (from: GeoPoint, to: GeoPoint, flags: Flags & { vehicle: Vehicle }) => {
      const map = await openMap(flags);
      const problem = await map.roadsProblem();
      if (problem) throw new Error(problem);
      console.log(JSON.stringify(await rideOnMap(map.loaded, { vehicle: flags.vehicle, from, to })));
    });
}

async function confirmReplacement(
  config: ReturnType<typeof readConfig>,
  inUse: Bounds,
  next: Bounds,
): Promise<void> {
  const kept = "The map in use was kept. To replace it anyway, add --force.";
  const zones = await findZonesLeftWithoutMap(config, inUse, next).catch((cause: Error) => {
    throw new Error(`It is not known whether this map covers the zones. ${cause.message} ${kept}`, { cause });
  });
  if (zones.length === 0) return;
  if (!process.stdin.isTTY) throw new Error(`${coversNoZone(zones)} ${kept}`);
  const terminal = createInterface({ input: process.stdin, output: process.stderr });
  const answer = await terminal
    .question(`${coversNoZone(zones)} Replace the map in use? [y/N] `)
    .finally(() => terminal.close());
  if (!/^y(es)?$/i.test(answer.trim())) throw new Error("The map in use was kept.");
}

const openMap = ({ dataDir }: Flags) => LocalMap.open(readConfig({ dataDir }).dataDir);

function point(text: string): GeoPoint {
  const [, lat, lon] = (/^(-?[\d.]+), *(-?[\d.]+)$/.exec(text) ?? []).map(Number);
  if (Math.abs(lat!) <= 90 && Math.abs(lon!) <= 180) return { lat: lat!, lon: lon! };
  throw new InvalidArgumentError("It must be a latitude and a longitude, such as 60.169,24.938.");
}
