import type { GeoPoint, Random } from "#model";
import type { Api } from "./api.js";

const MERCHANTS = 120;
const RIDERS = 200;

export interface BenchZone {
  id: string;
  merchants: { id: string; at: GeoPoint }[];
  riderIds: string[];
  /** A rider who worked on the oldest day only: the hardest one to find stages for. */
  formerRiderId: string;
}

export function somewhere(random: Random): GeoPoint {
  const degrees = (from: number) => Number(random.between(from, from + 0.04).toFixed(6));
  return { lat: degrees(4.6), lon: degrees(-74.1) };
}

export async function createZone(admin: Api, random: Random): Promise<BenchZone> {
  async function create(type: string, input: object): Promise<string> {
    const mutation = `mutation ($input: Create${type}Input!) { made: create${type}(input: $input) { id } }`;
    return (await admin<{ made: { id: string } }>(mutation, { input })).made.id;
  }
  const area = [
    { lat: 4.5, lon: -74.2 },
    { lat: 4.5, lon: -74 },
    { lat: 4.7, lon: -74 },
    { lat: 4.7, lon: -74.2 },
  ];
  const zoneId = await create("Zone", { name: "History", timeZone: "America/Bogota", area });
  const createRider = (name: string) => create("Rider", { zoneId, name, vehicle: "MOTORCYCLE" });
  const zone: BenchZone = {
    id: zoneId,
    merchants: [],
    riderIds: [],
    formerRiderId: await createRider("Rider 0"),
  };
  for (let number = 1; number <= MERCHANTS; number++) {
    const at = somewhere(random);
    zone.merchants.push({ id: await create("Merchant", { zoneId, name: `Merchant ${number}`, at }), at });
  }
  for (let number = 1; number <= RIDERS; number++) zone.riderIds.push(await createRider(`Rider ${number}`));
  return zone;
}
