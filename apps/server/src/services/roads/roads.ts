import {
  DEFAULT_SPEEDS,
  pointKey,
  ridesOf,
  type GeoPoint,
  type Ride,
  type Route,
  type Travel,
  type TravelTable,
  type Vehicle,
} from "#model";
import { isOnDuty } from "../../domain/riders/location.js";
import { tableAmong } from "../../domain/routes/road-table.js";
import type { ZoneRow, ZoneRows } from "../../domain/rows.js";
import { travelOf } from "../../domain/zones/dispatch-settings.js";
import { mapFiles } from "../../platform/maps/map-files.js";
import type { Platform } from "../../platform/platform.js";
import { MAX_SNAP_METERS, RoadError, type RoadEngine } from "../../platform/roads/engine.js";
import { LegCache, type WantedLeg } from "../../platform/roads/leg-cache.js";
import { OsrmEngine } from "../../platform/roads/osrm.js";
import { RoadLines } from "../../platform/roads/road-line.js";
import { ValhallaEngine } from "../../platform/roads/valhalla/engine.js";
import { within } from "../../platform/within.js";
import { mapOf } from "../maps/zone-map.js";
import { buildNetwork } from "./network.js";
import { legFromPosition, RiderOrigins } from "./rider-origins.js";
import { allPairs, uniquePoints, wantedLegs, type LegChoice } from "./wanted-legs.js";

/** A stage waits this long for a cold cache, and a person far less. What is not measured by then is estimated. */
export const ROAD_WAIT_MS = { stage: 45_000, person: 1_500 };
/** With an OSRM server, a problem of so few places holds a full table. */
const TABLE_PLACES = 100;
/** A replaced map's engine has this long to finish its work. */
const HANDOVER_MS = 60_000;

export type TravelSource = "MAP" | "OSRM" | "STRAIGHT_LINES";

export interface RoadTravel {
  travel: Travel;
  /** Why some or all of the legs are not by road, though the zone has roads. */
  fallback?: string;
  /** How far each merchant and door is from a road. */
  snaps: Map<string, number>;
}

interface ZoneEngine {
  engine: RoadEngine;
  profileOf: (vehicle: Vehicle) => Vehicle;
  /** The speed at which a profile's times hold. */
  speedOf: (profile: Vehicle) => number;
}

/** Road travel for zones, from the map or from an OSRM server. It never fails: what an engine cannot give is a straight line. */
export class Roads {
  private readonly legs = new LegCache();
  private readonly lines = new RoadLines();
  private readonly origins = new RiderOrigins();
  private readonly mapEngines = new Map<string, ValhallaEngine>();

  constructor(private readonly platform: Pick<Platform, "maps" | "log">) {}

  async sourceOf(zone: ZoneRow): Promise<TravelSource> {
    return zone.osrmUrl ? "OSRM" : (await this.engineOf(zone)) ? "MAP" : "STRAIGHT_LINES";
  }

  /** The travel for a zone's open orders. With `routes`, a plan's legs are measured too, and riders' new positions are not. */
  async travel(
    rows: ZoneRows,
    now: Date,
    options: { routes?: Route[]; extra?: LegChoice["extra"]; waitMs?: number } = {},
  ): Promise<RoadTravel> {
    const { zone } = rows;
    const straight = { travel: travelOf(zone.settings), snaps: new Map<string, number>() };
    const source = await this.engineOf(zone);
    if (!source) return straight;
    const { engine, profileOf, speedOf } = source;
    const vehicles = [...rows.riders.values()]
      .filter((rider) => isOnDuty(rider, now) || rider.route.length > 0)
      .map((rider) => profileOf(rider.vehicle));
    const main = commonest([profileOf(zone.settings.mainVehicle), ...vehicles, ...vehicles]);
    const wanted = wantedLegs({ rows, now, profileOf, main, ...options });
    const points = zone.osrmUrl ? uniquePoints(wanted.legs.flatMap(({ from, to }) => [from, to])) : undefined;
    const asTable = points !== undefined && points.length <= TABLE_PLACES;
    const { legs, hubs }: typeof wanted = asTable ? { legs: allPairs(main, points), hubs: [] } : wanted;
    const profiles = new Set([main, ...vehicles]);

    const origins = this.origins.update(rows, now, {
      isLarge: hubs.length > 0,
      isSearched: Boolean(options.routes),
    });
    const asMeasured = ({ vehicle, from, to }: WantedLeg) => ({
      vehicle,
      from: origins.get(pointKey(from)) ?? from,
      to,
    });
    const measurable = legs.filter(
      ({ from, to }) => hubs.length === 0 || from.lat !== to.lat || from.lon !== to.lon,
    );
    const first = [
      ...measurable.filter(({ canWait }) => !canWait).map(asMeasured),
      ...[...profiles].flatMap((profile) => allPairs(profile, hubs)),
    ];
    const measured = this.legs.measure(engine, first).then(() => true);
    // A failure here shows when the plan's legs are measured.
    this.legs
      .measure(engine, measurable.filter(({ canWait }) => canWait).map(asMeasured))
      .catch(() => undefined);
    let isWhole: boolean | undefined;
    try {
      isWhole = await within(options.waitMs ?? ROAD_WAIT_MS.stage, measured);
    } catch (error) {
      this.platform.log.warn(
        { zoneId: zone.id, err: error },
        "road travel failed, so straight lines are used",
      );
      return {
        ...straight,
        fallback: error instanceof RoadError ? error.message : "The road times could not be used.",
      };
    }

    const lookUp = (leg: WantedLeg) => {
      const origin = origins.get(pointKey(leg.from));
      const known = this.legs.get(engine, asMeasured(leg));
      return known && origin ? legFromPosition(leg, origin, known) : known;
    };
    const speeds = new Map([...profiles].map((profile) => [profile, speedOf(profile)]));
    const { roads, snaps } = buildNetwork(
      { legs, hubs, main, detourFactor: zone.settings.detourFactor },
      speeds,
      lookUp,
    );
    const byRoad = { ...straight.travel, roads };
    const offMap = [...snaps.values()].filter((meters) => meters > MAX_SNAP_METERS).length;
    const gaps = [
      offMap > 0 &&
        `Places more than 1 km from any road: ${offMap}. Only the legs to and from those are not by road.`,
      !isWhole && "Some legs were not measured in time, and are estimates.",
    ].filter(Boolean);
    return {
      travel: asTable ? { ...straight.travel, table: tableAmong(byRoad, points) } : byRoad,
      snaps,
      fallback: gaps.join(" ") || undefined,
    };
  }

  /** Every leg among a few places, for a person who is waiting. Undefined where there are no roads, or no answer in time. */
  async table(zone: ZoneRow, vehicle: Vehicle, places: GeoPoint[]): Promise<TravelTable | undefined> {
    const points = uniquePoints(places);
    const travel = await this.measureNow(zone, vehicle, (profile) => allPairs(profile, points));
    return travel && tableAmong(travel, points);
  }

  /** Each ride by the zone's main vehicle. */
  async directRides(zone: ZoneRow, ends: { from: GeoPoint; to: GeoPoint }[]): Promise<(Ride | undefined)[]> {
    const travel = await this.measureNow(zone, zone.settings.mainVehicle, (vehicle) =>
      ends.map((leg) => ({ ...leg, vehicle })),
    );
    return ends.map(({ from, to }) => travel && ridesOf(travel)(from, to));
  }

  async line(zone: ZoneRow, vehicle: Vehicle, points: GeoPoint[]): Promise<GeoPoint[] | null> {
    const source = await this.engineOf(zone);
    return source ? this.lines.through(source.engine, source.profileOf(vehicle), points) : null;
  }

  stop(): void {
    for (const engine of this.mapEngines.values()) engine.stop();
  }

  private async measureNow(
    zone: ZoneRow,
    vehicle: Vehicle,
    legsOf: (profile: Vehicle) => WantedLeg[],
  ): Promise<Travel | undefined> {
    const source = await this.engineOf(zone);
    if (!source) return undefined;
    const { engine, profileOf, speedOf } = source;
    const main = profileOf(vehicle);
    const legs = legsOf(main);
    const isDone = await within(
      ROAD_WAIT_MS.person,
      this.legs.measure(engine, legs, true).then(
        () => true,
        () => false,
      ),
    );
    if (!isDone) return undefined;
    const { roads } = buildNetwork(
      { legs, hubs: [], main, detourFactor: zone.settings.detourFactor },
      new Map([[main, speedOf(main)]]),
      (leg) => this.legs.get(engine, leg),
    );
    return { ...travelOf(zone.settings), roads };
  }

  private async engineOf(zone: ZoneRow): Promise<ZoneEngine | undefined> {
    const { mainVehicle, speeds, useMapRoads } = zone.settings;
    if (zone.osrmUrl)
      return {
        engine: new OsrmEngine(zone.osrmUrl),
        profileOf: () => mainVehicle,
        speedOf: () => speeds[mainVehicle],
      };
    const map = useMapRoads ? await mapOf(this.platform, zone) : undefined;
    if (!map || (await this.platform.maps.roadsProblem(map))) return undefined;
    if (!this.mapEngines.has(map.version)) {
      for (const [version, old] of this.mapEngines)
        setTimeout(() => this.mapEngines.delete(version) && old.stop(), HANDOVER_MS).unref();
      this.mapEngines.set(map.version, new ValhallaEngine(mapFiles(map.folder).roads));
    }
    return {
      engine: this.mapEngines.get(map.version)!,
      profileOf: (vehicle) => vehicle,
      speedOf: (profile) => DEFAULT_SPEEDS[profile],
    };
  }
}

/** The first, where several are as common. */
function commonest<Value>(values: Value[]): Value {
  const counts = new Map<Value, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1])[0]![0];
}
