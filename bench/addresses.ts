// Types a map's own addresses as people do, and counts how they are found:
// npm run bench:addresses -- FILE.osm.pbf [SEED] [--cases CASES.json]
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { metersBetween, Random, type GeoPoint } from "#model";
import { readFeatures, type OsmFeature } from "#osm";
import { AddressIndex, GazetteerWriter, readGazetteer, type Gazetteer } from "#places";

const QUERIES = 2_000;
const NEAR_METERS = 50;
const KEPT_SHARE = 0.1;
const THINNINGS = 5;
const SHORT_FORMS: [RegExp, string][] = [
  [/\bStreet\b/, "St"],
  [/\bAvenue\b/, "Ave"],
  [/\bRoad\b/, "Rd"],
  [/\bDrive\b/, "Dr"],
  [/\bBoulevard\b/, "Blvd"],
  [/\bWest\b/, "W"],
  [/\bEast\b/, "E"],
  [/katu$/, "k."],
  [/tie$/, "t."],
  [/straße$/, "str."],
];

const { values, positionals } = parseArgs({ allowPositionals: true, options: { cases: { type: "string" } } });
const [file, seed = "1"] = positionals;
if (!file)
  throw new Error("Name an extract: npm run bench:addresses -- FILE.osm.pbf [SEED] [--cases CASES.json]");
const folder = mkdtempSync(join(tmpdir(), "tiffin-addresses-"));
const random = new Random(Number(seed));
const chance = (share: number) => random.between(0, 1) < share;
const pick = <Item>(items: readonly Item[]) => items[Math.floor(random.between(0, items.length))]!;

/** Drops, doubles, replaces or swaps one letter. */
function mistype(text: string): string {
  const { index: at } = pick([...text.matchAll(/\p{L}(?=\p{L})/gu)]) ?? { index: -1 };
  if (at < 0) return text;
  const [letter, next] = [text[at]!, text[at + 1]!];
  return (
    text.slice(0, at) +
    pick([next, letter + letter + next, pick([..."aeinrst"]) + next, next + letter]) +
    text.slice(at + 2)
  );
}

function typed({ street, number, postcode, city }: Gazetteer["addresses"][number]): string {
  let name = chance(0.5)
    ? SHORT_FORMS.reduce((text, [long, short]) => text.replace(long, short), street)
    : street;
  if (chance(0.4)) name = mistype(name);
  const isNumberFirst = chance(0.5);
  let text = isNumberFirst ? `${number} ${name}` : `${name} ${number}`;
  if (chance(0.3))
    text = pick([
      `Apt 4, ${text}`,
      `${text}, flat 12`,
      `${text} #305`,
      isNumberFirst ? `8-${text}` : `${text} B 17`,
    ]);
  if (chance(0.3)) text += `, ${[postcode, chance(0.5) && city].filter(Boolean).join(" ")}`;
  if (chance(0.5)) text = text.normalize("NFD").replace(/\p{M}/gu, "");
  return pick([text, text.toLowerCase(), text.toUpperCase()]);
}

const explain = (...words: unknown[]) => process.env.VERBOSE && console.error(...words);
const percentages = (counts: Record<string, number>, total: number) =>
  Object.entries(counts)
    .map(([name, count]) => `${name} ${((100 * count) / total).toFixed(2)}%`)
    .join(", ");

async function build(name: string, change = (feature: OsmFeature) => feature): Promise<string> {
  const writer = new GazetteerWriter(join(folder, name));
  await readFeatures(file!, (feature) => writer.addFeature(change(feature)));
  writer.finish();
  return join(folder, name);
}

/** Each address is also tried with a number that its street lacks, even within a range. */
function measureTyping(index: AddressIndex, { addresses }: Gazetteer): void {
  const counts = { first: 0, sure: 0, sureButWrong: 0, missingButExact: 0 };
  const times: number[] = [];
  for (let query = 0; query < QUERIES; query++) {
    const address = pick(addresses);
    const text = typed(address);
    const started = performance.now();
    const { sure, matches } = index.find(text);
    times.push(performance.now() - started);
    const isRight = matches[0] !== undefined && metersBetween(matches[0].at, address) <= NEAR_METERS;
    counts.first += Number(isRight);
    counts.sure += Number(sure);
    counts.sureButWrong += Number(sure && !isRight);
    if (!isRight || !sure)
      explain(sure ? "sure but wrong:" : isRight ? "unsure:" : "not first:", text, "→", matches[0]?.label);

    const taken = addresses
      .filter(({ street }) => street === address.street)
      .map(({ number }) => number.match(/\d+/g)?.map(Number) ?? []);
    const isTaken = (value: number) =>
      taken.some(
        (own) => own.includes(value) || (own[0]! < value && value < own[1]! && own[1]! - own[0]! <= 60),
      );
    let missing = Number(/\d+/.exec(address.number)?.[0] ?? 1);
    while (isTaken(missing)) missing++;
    const missingText = typed({ ...address, number: String(missing) });
    const isExact = index.find(missingText).matches.some(({ precision }) => precision === "EXACT");
    counts.missingButExact += Number(isExact);
    if (isExact) explain("missing but exact:", missingText);
  }
  const p95 = times.sort((a, b) => a - b)[QUERIES * 0.95]!;
  console.log(`${addresses.length} addresses: ${percentages(counts, QUERIES)}, p95 ${p95.toFixed(1)} ms`);
}

/** Removes nine in ten numbers from the map, and asks for any of those that it had. */
async function measureThinned({ addresses }: Gazetteer): Promise<void> {
  const counts = { taken: 0, within100m: 0, over200m: 0, hasBothNeighbours: 0 };
  for (let round = 0; round < THINNINGS; round++) {
    const kept = new Map<string, boolean>();
    const thinned = await build(`thinned-${round}`, (feature) => {
      const { "addr:housenumber": number, ...tags } = feature.tags;
      const key = `${tags["addr:street"] ?? feature.id} ${number}`;
      if (number && !kept.has(key)) kept.set(key, chance(KEPT_SHARE));
      return !number || kept.get(key) ? feature : { ...feature, tags };
    });
    const [index, left] = [AddressIndex.open(thinned), readGazetteer(thinned).addresses];
    for (let query = 0; query < QUERIES / THINNINGS; query++) {
      const address = pick(addresses);
      const { sure, matches } = index.find(`${address.number} ${address.street}`);
      const meters = sure ? metersBetween(matches[0]!.at, address) : NaN;
      const signs = left
        .filter(({ street }) => street === address.street)
        .map(({ number }) => number.localeCompare(address.number, "en", { numeric: true }));
      counts.taken += Number(sure);
      counts.within100m += Number(meters <= 100);
      counts.over200m += Number(meters > 200);
      counts.hasBothNeighbours += Number(signs.some((sign) => sign <= 0) && signs.some((sign) => sign >= 0));
      if (meters > 200)
        explain("far out:", address.number, address.street, matches[0]!.precision, Math.round(meters));
    }
    index.close();
  }
  console.log(`With nine in ten numbers removed: ${percentages(counts, QUERIES)}`);
}

/** A case with no `at` must not be sure. */
function runCases(index: AddressIndex, cases: { text: string; at?: GeoPoint }[]): void {
  let [taken, wrong] = [0, 0];
  for (const { text, at } of cases) {
    const { sure, matches } = index.find(text);
    const isRight = sure && at !== undefined && metersBetween(matches[0]!.at, at) <= NEAR_METERS / 2;
    taken += Number(isRight);
    wrong += Number(sure && !isRight);
    if (sure ? !isRight : at)
      console.log(sure ? "Taken wrongly:" : "Not taken:", text, "→", matches[0]?.label);
  }
  console.log(`${taken} of ${cases.filter(({ at }) => at).length} taken, ${wrong} wrongly`);
}

try {
  const whole = await build("whole");
  const index = AddressIndex.open(whole);
  if (values.cases) runCases(index, JSON.parse(readFileSync(values.cases, "utf8")) as { text: string }[]);
  else {
    const gazetteer = readGazetteer(whole);
    measureTyping(index, gazetteer);
    await measureThinned(gazetteer);
  }
  index.close();
} finally {
  rmSync(folder, { recursive: true });
}
