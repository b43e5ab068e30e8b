// Adds a city's map, and measures a server that searches it and serves its tiles: npm run bench:city -- --help
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdir, stat } from "node:fs/promises";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { Command } from "commander";
import { metersBetween, Random, type GeoPoint } from "#model";
import { readGazetteer } from "#places";
import { MapFolder, type LoadedMap } from "#server";
import { tileAt } from "#tiles";
import { writeCity, type CityOptions } from "./city/generate.js";
import { peakMegabytes, residentMegabytes } from "./city/memory.js";
import { Client } from "./load/client.js";
import { withDeployment, type Deployment } from "./load/deployment.js";
import { percentile } from "./load/figures.js";
import { inScratchFolder, interruptibleRun, runBenchmark } from "./shared/processes.js";
import { table } from "./shared/table.js";

const CLI = fileURLToPath(new URL("../apps/cli/src/main.js", import.meta.url));
const REQUESTS = 1_500;
const SAMPLED_SQUARES = 40;
const CREATE_ZONE = "mutation ($input: CreateZoneInput!) { createZone(input: $input) { id } }";
const FIND =
  "query ($id: ID!, $text: String!) { findAddress(zoneId: $id, text: $text) { sure at { lat lon } } }";

type Row = [string, string];
type Door = ReturnType<typeof readGazetteer>["addresses"][number];

const random = new Random(1);
const megabytes = (bytes: number) => `${(bytes / 2 ** 20).toFixed(0)} MB`;

function spread(times: number[]): string {
  const at = (rank: number) => percentile(times, rank).toFixed(1);
  return `first ${times[0]!.toFixed(0)}, median ${at(50)}, p95 ${at(95)}, most ${at(100)} ms`;
}

async function timed<Result>(times: number[], work: () => Promise<Result>): Promise<Result> {
  const started = performance.now();
  return work().finally(() => times.push(performance.now() - started));
}

async function addMap(file: string, dataDir: string, signal: AbortSignal): Promise<Row[]> {
  const started = performance.now();
  const child = spawn(process.execPath, [CLI, "map", "add", file, "--data-dir", dataDir], {
    signal,
    stdio: ["ignore", 2, 2],
  });
  const peak = await peakMegabytes(() => residentMegabytes(child.pid!, true), once(child, "close"));
  if (child.exitCode !== 0) throw new Error("The map was not added.");
  return [
    [
      "tiffin map add",
      `${((performance.now() - started) / 1000).toFixed(0)} s, at most ${peak.toFixed(0)} MB`,
    ],
  ];
}

/** Addresses from small squares all over the map. */
function sampleDoors(index: string, { bounds }: LoadedMap): Door[] {
  return Array.from({ length: SAMPLED_SQUARES }, () => {
    const [south, west] = [
      random.between(bounds.south, bounds.north),
      random.between(bounds.west, bounds.east),
    ];
    return readGazetteer(index, { south, west, north: south + 0.01, east: west + 0.01 }).addresses;
  }).flat();
}

/** A third are whole, a third have a letter missing, and a third are still being typed. */
function typed({ number, street, city }: Door, kind: number): string {
  const [whole, at] = [`${number} ${street}${city ? `, ${city}` : ""}`, 1 + random.below(street.length - 1)];
  return [
    whole,
    whole.replace(street, street.slice(0, at) + street.slice(at + 1)),
    `${number} ${street.slice(0, at)}`,
  ][kind]!;
}

async function measure(
  { adminKey, processes: [server] }: Deployment,
  map: LoadedMap,
  doors: Door[],
  run: AbortController,
): Promise<Row[]> {
  const client = new Client(server.url, run);
  const { south, west, north, east } = map.bounds;
  const area = [
    [south, west],
    [south, east],
    [north, east],
    [north, west],
  ].map(([lat, lon]) => ({ lat, lon }));
  const { id } = await client.send(adminKey, CREATE_ZONE, { input: { name: "City", timeZone: "UTC", area } });
  const before = await residentMegabytes(server.pid);
  const times = { search: [] as number[], stored: [] as number[], closer: [] as number[] };
  let taken = 0;

  async function search(): Promise<void> {
    for (let count = 0; count < REQUESTS; count++) {
      const door = random.pick(doors);
      const text = typed(door, count % 3);
      const [first] = await timed(times.search, () =>
        client.send<{ sure: boolean; at: GeoPoint }[]>(adminKey, FIND, { id, text }),
      );
      if (count % 3 === 0 && first?.sure && metersBetween(first.at, door) < 50) taken++;
    }
  }
  async function fetchTiles(): Promise<void> {
    for (let count = 0; count < REQUESTS; count++) {
      const { z, x, y } = tileAt(random.pick(doors), 8 + random.below(11));
      await timed(z > 15 ? times.closer : times.stored, async () => {
        const response = await fetch(`${server.url}/map/tiles/${z}/${x}/${y}.mvt`);
        if (!response.ok) throw new Error(`The tile ${z}/${x}/${y} was refused: ${await response.text()}`);
        return response.arrayBuffer();
      });
    }
  }
  const growth = async (work: Promise<void>) =>
    `${((await peakMegabytes(() => residentMegabytes(server.pid), work)) - before).toFixed(0)} MB`;
  const [bySearches, byBoth] = [await growth(search()), await growth(fetchTiles())];
  return [
    ["findAddress", spread(times.search)],
    ["Whole addresses taken, within 50 m", `${((300 * taken) / REQUESTS).toFixed(1)}%`],
    ["Tiles at zooms 8 to 15", spread(times.stored)],
    ["Tiles at zooms 16 to 18", spread(times.closer)],
    ["The server grows, at most", `${bySearches} by the searches, ${byBoth} with the tiles`],
  ];
}

async function benchmark({
  file: given,
  write,
  ...city
}: CityOptions & { file?: string; write?: string }): Promise<void> {
  if (write) return writeCity(write, city);
  await inScratchFolder(async (folder) => {
    const file = given ?? join(folder, "city.osm.pbf");
    if (!given) await writeCity(file, city);
    const run = interruptibleRun();
    const adding = await addMap(file, folder, run.signal);
    const maps = new MapFolder(folder);
    const map = (await maps.current())!;
    const files = await readdir(map.folder, { recursive: true });
    const sizes = await Promise.all(files.map(async (name) => (await stat(join(map.folder, name))).size));
    const doors = sampleDoors(await maps.addressIndexOf(map), map);
    const serving = await withDeployment(folder, { workers: 0 }, run, (deployment) =>
      measure(deployment, map, doors, run),
    );
    const rows: Row[] = [
      [
        "The extract",
        `${megabytes((await stat(file)).size)}, ${map.addressCount} addresses, ${map.streetCount} street names`,
      ],
      ...adding,
      ["The map's folder", megabytes(sizes.reduce((sum, size) => sum + size))],
    ];
    console.log(table(["Measure", "Result"], [...rows, ...serving]));
  });
}

await runBenchmark(
  new Command("bench:city")
    .description("Add a large map, and time searches and tiles on a server that has just started.")
    .option("--file <extract>", "measure this extract, and generate none")
    .option("--addresses <n>", "about how many to generate", Number, 2_500_000)
    .option("--extra-corners <n>", "for each generated house, which sets the file's size", Number, 14)
    .option("--same-names", "generate copies of one town, with the same names and numbers")
    .option("--write <file>", "only write the generated extract")
    .action(benchmark),
);
