import { VEHICLES, type Vehicle } from "#model";
import type { FieldOf } from "../columns/fields.js";
import type { TableRow } from "../tables/table.js";
import { fold } from "../text/clean.js";
import { readTags } from "./delivery-limits.js";
import { readId, UniqueIds } from "./ids.js";
import type { MatchedTable } from "./matched-table.js";
import { PlaceReader, type PlaceFields } from "./places.js";
import { shiftReader } from "./shifts.js";
import type { Reading, RiderRecord } from "./types.js";

type RiderTable = MatchedTable<FieldOf<"riders">>;

const START: PlaceFields = { label: "start", lat: "lat", lon: "lon", pair: "location" };

/** Folded, with only the letters kept. */
const VEHICLE_NAMES: Record<Vehicle, RegExp> = {
  walking: /^(?:walk(?:ing|er)?|(?:on)?foot|pedestrian|apied?|ape|zufuß|步行|徒歩|도보|пеший|пешком)$/,
  bicycle:
    /^(?:(?:push|cargo)?bike|(?:bi)?cycle|cyclist|bici(?:clett?a)?|velo|(?:fahr)?rad|fiets|自行车|单车|自転車|자전거|велосипед)$/,
  ebike:
    /^(?:e(?:lectric)?(?:bike|bicycle|scooter)|pedelec|bici(?:cleta)?elec?trica|veloelectrique|电动(?:自行)?车|电瓶车)$/,
  motorcycle:
    /^(?:moto(?:r|rcycle|rbike|rrad|cicleta)?|scooter|moped|roller|摩托车?|機車|バイク|오토바이|мотоцикл|скутер)$/,
  car: /^(?:car|van|auto(?:mobile|movil)?|carro|coche|voiture|pkw|汽车|車|자동차|авто(?:мобиль)?)$/,
};

export function readRiderRows(table: RiderTable): Reading<RiderRecord> {
  table.require({
    "the rider's name or id (name, rider_id)": table.has("name") || table.has("rider_id"),
  });
  const places = new PlaceReader(table, [START]);
  const hasStarts = places.has(START);
  const readShift = shiftReader(table);
  const shifts = new UniqueIds();

  return table.readRows((row): RiderRecord => {
    const name =
      [table.line(row, "name"), table.line(row, "last_name")].filter(Boolean).join(" ") || undefined;
    const externalId = readId(table, row, "rider_id") ?? name;
    if (externalId === undefined)
      throw table.fault(row, table.has("name") ? "name" : "rider_id", "is not a name");
    const rider = {
      row: row.number,
      externalId,
      name,
      vehicle: readVehicle(table, row),
      capacity: table.count(row, "capacity"),
      phone: table.phone(row, "phone"),
      at: hasStarts ? places.read(row, START) : undefined,
      tags: readTags(table, row, "tags"),
      ...readShift(row),
    };
    if (!rider.dayOff) shifts.claim(externalId, row, JSON.stringify([externalId, rider.shiftStart]));
    return rider;
  });
}

function readVehicle(table: RiderTable, row: TableRow): Vehicle | undefined {
  const text = table.value(row, "vehicle");
  if (text === undefined) return undefined;
  const letters = fold(text).replace(/\d+ ?cc|\P{L}/gu, "");
  const vehicle = VEHICLES.find((known) => VEHICLE_NAMES[known].test(letters));
  if (!vehicle) throw table.fault(row, "vehicle", `is not one of ${VEHICLES.join(", ")}`);
  return vehicle;
}
