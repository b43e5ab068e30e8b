import { isGeoPoint, type Point, type Problem } from "#model";
import { quote } from "../import-error.js";

/** What is wrong between the parts of a problem whose values are each well formed. Every fault begins with its path. */
export function* crossCheckErrors(problem: Problem): Generator<string> {
  for (const list of ["merchants", "riders", "orders"] as const) yield* duplicateIds(list, problem[list]);
  yield* unknownReferences(problem);
  yield* mixedPoints(problem);
  yield* tableShape(problem);
  yield* roadsShape(problem);
  for (const [i, { dueAt, refuseAt }] of problem.orders.entries()) {
    if (refuseAt < dueAt) yield `orders[${i}].refuseAt (${refuseAt}) is before its dueAt (${dueAt})`;
  }
}

function* duplicateIds(list: string, items: { id: string }[]): Generator<string> {
  const firsts = new Map<string, number>();
  for (const [i, { id }] of items.entries()) {
    const first = firsts.get(id);
    if (first === undefined) firsts.set(id, i);
    else yield `${list}[${i}].id is ${quote(id)}, a duplicate of ${list}[${first}].id`;
  }
}

// `declinedBy` and `pinnedTo` may name a rider who is not in this stage: the model gives both a meaning.
function* unknownReferences({ merchants, riders, orders }: Problem): Generator<string> {
  const ids = {
    merchants: new Set(merchants.map(({ id }) => id)),
    riders: new Set(riders.map(({ id }) => id)),
  };
  const check = (path: string, id: string | undefined, list: keyof typeof ids) =>
    id === undefined || ids[list].has(id) ? [] : [`${path} is ${quote(id)}, which is not among the ${list}`];

  for (const [i, rider] of riders.entries()) {
    yield* check(`riders[${i}].visiting`, rider.visiting, "merchants");
    yield* check(`riders[${i}].returnsTo`, rider.returnsTo, "merchants");
  }
  for (const [i, order] of orders.entries()) {
    yield* check(`orders[${i}].merchant`, order.merchant, "merchants");
    yield* check(`orders[${i}].carriedBy`, order.carriedBy, "riders");
  }
}

function* mixedPoints({ merchants, riders, orders, travel }: Problem): Generator<string> {
  const points: [path: string, point: Point][] = [
    ...merchants.map(({ at }, i): [string, Point] => [`merchants[${i}].at`, at]),
    ...riders.map(({ at }, i): [string, Point] => [`riders[${i}].at`, at]),
    ...orders.map(({ to }, i): [string, Point] => [`orders[${i}].to`, to]),
    ...(travel.table?.points ?? []).map((point, i): [string, Point] => [`travel.table.points[${i}]`, point]),
  ];
  const mostAreGeo = points.filter(([, point]) => isGeoPoint(point)).length * 2 >= points.length;
  const [usual, odd] = mostAreGeo ? ["{lat, lon}", "{x, y}"] : ["{x, y}", "{lat, lon}"];
  for (const [path, point] of points) {
    if (isGeoPoint(point) !== mostAreGeo) yield `${path} is ${odd}, but other points are ${usual}`;
  }
}

function* tableShape({ travel: { table } }: Problem): Generator<string> {
  if (!table) return;
  const size = table.points.length;
  for (const name of ["minutes", "meters"] as const) {
    const rows = table[name];
    if (rows.length !== size) yield `travel.table.${name} has ${rows.length} rows for ${size} points`;
    for (const [i, row] of rows.entries()) {
      if (row.length !== size) yield `travel.table.${name}[${i}] has ${row.length} values for ${size} points`;
    }
  }
}

function* roadsShape({ travel: { roads } }: Problem): Generator<string> {
  if (!roads) return;
  const { points, hubs, mainProfile, profiles } = roads;
  if (!Object.hasOwn(profiles, mainProfile)) yield `travel.roads.mainProfile is not among its profiles`;
  for (const [name, { legs, minutesPerKm, metersPerKm }] of Object.entries(profiles)) {
    const isSquare = (rows: number[][]) => [rows, ...rows].every(({ length }) => length === hubs.length);
    if (!isSquare(minutesPerKm) || !isSquare(metersPerKm))
      yield `travel.roads.profiles.${name} needs a row and a column for each hub`;
    if (legs.some(([from, to]) => Math.max(from, to) >= points.length))
      yield `travel.roads.profiles.${name} has a leg to no point`;
    const hasNoRoad = legs.some((leg) => leg[2] === null || leg[3] === null);
    if (hasNoRoad && name !== mainProfile)
      yield `travel.roads.profiles.${name} has a null leg, which only the main profile may`;
  }
}
