import type { FindPlace } from "#importer";
import type { GeoPoint } from "#model";
import { AddressIndex, readCoordinates, type AddressSearch } from "#places";
import type { LoadedMap, MapFolder } from "#server";

const CANDIDATES_NAMED = 3;

/** The map in a data folder. A server may be running there. */
export class LocalMap {
  private constructor(
    private readonly folder: MapFolder,
    readonly loaded: LoadedMap,
  ) {}

  static async open(dataDir: string): Promise<LocalMap> {
    // The server's libraries take over a second to load, which a command with no map does not wait for.
    const { MapFolder } = await import("#server");
    const folder = new MapFolder(dataDir);
    const loaded = await folder.current();
    if (loaded) return new LocalMap(folder, loaded);
    throw new Error(
      `There is no map in ${folder.path}. Add one with: tiffin map add FILE.osm.pbf --data-dir ${dataDir}`,
    );
  }

  /** Why it gives no roads here, if it does not. */
  roadsProblem(): Promise<string | null> {
    return this.folder.roadsProblem(this.loaded);
  }

  covers({ lat, lon }: GeoPoint): boolean {
    const { south, west, north, east } = this.loaded.bounds;
    return lat >= south && lat <= north && lon >= west && lon <= east;
  }

  private get middle(): GeoPoint {
    const { south, west, north, east } = this.loaded.bounds;
    return { lat: (south + north) / 2, lon: (west + east) / 2 };
  }

  /** Returns a function that looks up an address, coordinates, a map link or a plus code. */
  async searcher(): Promise<(text: string) => AddressSearch> {
    const index = AddressIndex.open(await this.folder.addressIndexOf(this.loaded));
    return (text) => {
      const given = readCoordinates(text, this.middle) ?? text;
      return typeof given === "string" ? index.find(given) : given;
    };
  }

  /** Returns a function that takes only a sure match. */
  async placeFinder(): Promise<FindPlace> {
    const search = await this.searcher();
    return (address) => {
      const { sure, matches } = search(address);
      if (sure) return matches[0]!.at;
      if (matches.length === 0) return "is not on the map";
      if (matches[0]!.label === matches[1]?.label) return "is at more than one place on the map";
      const labels = matches.slice(0, CANDIDATES_NAMED).map(({ label }) => label);
      return `has no sure match (it may be ${labels.join("; or ")})`;
    };
  }
}
