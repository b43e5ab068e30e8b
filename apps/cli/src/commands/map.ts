import { createInterface } from "node:readline";
import { InvalidArgumentError, Option, type Command } from "commander";
import { VEHICLES, type GeoPoint, type Vehicle } from "#model";
import { AddressIndex, readCoordinates } from "#places";
import { MapFolder, readConfig, readGazetteer, rideOnMap, type LoadedMap } from "#server";
import { addMapWithProgress } from "../add-map.js";
import { withDataDir } from "../serving.js";

interface Flags {
  dataDir?: string;
}

export function register(program: Command): void {
  const map = program
    .command("map")
    .description("Add an OpenStreetMap extract for addresses and roads, and try it out.")
    .addHelpText("after", "\nExample:\n  tiffin map add helsinki.osm.pbf");

  withDataDir(map.command("add"))
    .description(
      "Build the address index and the roads from an extract. Running servers take it up by themselves.",
    )
    .argument(
      "<file>",
      "an .osm.pbf file of up to 200 MB, as from download.geofabrik.de or extract.bbbike.org",
    )
    .addHelpText("after", "\nExample:\n  tiffin map add helsinki.osm.pbf")
    .action(async (file: string, flags: Flags) => {
      const { addressCount, streetCount, placeCount } = await addMapWithProgress(
        readConfig(flags).dataDir,
        file,
      );
      console.log(
        `Added ${addressCount} addresses, ${streetCount} streets and ${placeCount} named places. Map data © OpenStreetMap contributors.`,
      );
    });

  withDataDir(map.command("find"))
    .description("Read one address a line from standard input, and print its matches as a line of JSON.")
    .addHelpText("after", '\nExample:\n  echo "Annankatu 12" | tiffin map find')
    .action(async (flags: Flags) => {
      const { folder, bounds } = await requireMap(mapsOf(flags));
      const index = new AddressIndex(await readGazetteer(folder));
      const middle = { lat: (bounds.south + bounds.north) / 2, lon: (bounds.west + bounds.east) / 2 };
      for await (const line of createInterface({ input: process.stdin, crlfDelay: Infinity })) {
        const given = readCoordinates(line, middle) ?? line;
        console.log(JSON.stringify(typeof given === "string" ? index.find(given) : given));
      }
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
      const maps = mapsOf(flags);
      const map = await requireMap(maps);
      const problem = await maps.roadsProblem(map);
      if (problem) throw new Error(problem);
      console.log(JSON.stringify(await rideOnMap(map, { vehicle: flags.vehicle, from, to })));
    });
}

const mapsOf = ({ dataDir }: Flags) => new MapFolder(readConfig({ dataDir }).dataDir);

async function requireMap(maps: MapFolder): Promise<LoadedMap> {
  const map = await maps.current();
  if (!map) throw new Error(`There is no map in ${maps.path}. Add one with: tiffin map add FILE.osm.pbf`);
  return map;
}

function point(text: string): GeoPoint {
  const [, lat, lon] = (/^(-?[\d.]+), *(-?[\d.]+)$/.exec(text) ?? []).map(Number);
  if (Math.abs(lat!) <= 90 && Math.abs(lon!) <= 180) return { lat: lat!, lon: lon! };
  throw new InvalidArgumentError("It must be a latitude and a longitude, such as 60.169,24.938.");
}
