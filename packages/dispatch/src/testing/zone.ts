import { solve } from "#solvers";
import { concludeStage, defaultSettings, PrepForecast, prepareStage } from "../index.js";

export const km = (x, y = 0) => ({ x: 1000 * x, y: 1000 * y });
export const order = (id, more = {}) => ({
  id,
  merchant: "m",
  to: km(2),
  placedAt: 95,
  readyAt: 100,
  dueAt: 140,
  refuseAt: 170,
  ...more,
});
export const rider = (id, at, more = {}) => ({ id, at, freeAt: 0, capacity: 4, route: [], ...more });
/** "+a" picks up order a, and "-a" drops it off. */
export const stops = (text) =>
  text.split(" ").map((stop) => ({ order: stop[1], kind: stop[0] === "+" ? "pickup" : "dropoff" }));
export const routesOf = ({ directions }) =>
  directions.map(({ route }) =>
    route.map((stop) => (stop.kind === "pickup" ? "+" : "-") + stop.order).join(" "),
  );
export const toMerchant = (orders, more = {}) => ({
  kind: "pickup",
  merchant: "m",
  orders,
  leftAt: 99,
  arriveAt: 103,
  arrived: false,
  ...more,
});

export const zone = (riders, orders, settings = {}) => ({
  now: 100,
  minuteOfDay: 100,
  settings: { ...defaultSettings(), travel: { metersPerMinute: 500 }, moveIdleRiders: false, ...settings },
  merchants: [
    { id: "m", at: km(0) },
    { id: "n", at: km(0, 5) },
  ],
  riders,
  orders,
  forecast: new PrepForecast(),
});

/** `later` is the zone as it is when the solver is done. */
export async function stage(state, later = state) {
  return concludeStage(later, (await solve(prepareStage(state, 1))).plan);
}
