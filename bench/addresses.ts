// Types a map's own addresses as people do, and counts how they are found: npm run bench:addresses -- FILE.osm.pbf
import { metersBetween, Random } from "#model";
import { AddressIndex, extractGazetteer, type Gazetteer } from "#places";

const QUERIES = 2_000;
const NEAR_METERS = 50;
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

const [file, seed = "1"] = process.argv.slice(2);
if (!file) throw new Error("Name an extract: npm run bench:addresses -- FILE.osm.pbf [SEED]");
const gazetteer = await extractGazetteer(file);
const index = new AddressIndex(gazetteer);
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

const counts = { first: 0, sure: 0, sureButWrong: 0, missingButExact: 0 };
const times: number[] = [];
for (let query = 0; query < QUERIES; query++) {
  const address = pick(gazetteer.addresses);
  const text = typed(address);
  const started = performance.now();
  const { sure, matches } = index.find(text);
  times.push(performance.now() - started);
  const isRight = matches[0] !== undefined && metersBetween(matches[0].at, address) <= NEAR_METERS;
  counts.first += Number(isRight);
  counts.sure += Number(sure);
  counts.sureButWrong += Number(sure && !isRight);

  const taken = new Set(
    gazetteer.addresses
      .filter(({ street }) => street === address.street)
      .flatMap(({ number }) => number.match(/\d+/g)!.map(Number)),
  );
  let missing = Number(/\d+/.exec(address.number)![0]);
  while (taken.has(missing)) missing++;
  const missingText = typed({ ...address, number: String(missing) });
  const isExact = index.find(missingText).matches.some(({ precision }) => precision === "EXACT");
  counts.missingButExact += Number(isExact);
  if (process.env.VERBOSE && !isRight)
    console.error(sure ? "sure but wrong:" : "not first:", text, "→", matches[0]?.label);
  if (process.env.VERBOSE && isExact) console.error("missing but exact:", missingText);
}

const shares = Object.entries(counts).map(
  ([name, count]) => `${name} ${((100 * count) / QUERIES).toFixed(2)}%`,
);
console.log(
  `${gazetteer.addresses.length} addresses: ${shares.join(", ")}, p95 ${times.sort((a, b) => a - b)[QUERIES * 0.95]!.toFixed(1)} ms`,
);
