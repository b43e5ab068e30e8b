import { inventTown, writePbf, type OsmElement } from "#osm";

const ADDRESSES_A_TOWN = 13_500;
const IDS_A_TOWN = 1e6;
/** The towns' middles are this far apart, which is about 7 km. */
const STEP = { lat: 0.063, lon: 0.09 };

export interface CityOptions {
  addresses: number;
  /** Each house has this many more than four, which sets the file's size. */
  extraCorners: number;
  /** Makes every town a copy of one, so that each address exists once in each. */
  sameNames?: boolean;
}

/** Writes an extract of invented towns side by side. They are made twice, since all nodes come before all ways. */
export function writeCity(file: string, { addresses, extraCorners, sameNames }: CityOptions): Promise<void> {
  const count = Math.ceil(addresses / ADDRESSES_A_TOWN);
  const side = Math.ceil(Math.sqrt(count));
  function* elements(): Iterable<OsmElement> {
    for (const kind of ["nodes", "ways"] as const) {
      for (let town = 0; town < count; town++) {
        const centre = { lat: 45 + STEP.lat * Math.floor(town / side), lon: 9 + STEP.lon * (town % side) };
        yield* inventTown({
          centre,
          seed: sameNames ? 0 : town,
          firstId: 1 + town * IDS_A_TOWN,
          extraCorners,
        })[kind];
      }
    }
  }
  return writePbf(file, elements());
}
