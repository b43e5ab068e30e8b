export const VEHICLES = ["walking", "bicycle", "ebike", "motorcycle", "car"] as const;
export type Vehicle = (typeof VEHICLES)[number];

/** Door-to-door city speeds, in metres a minute. A zone can set its own. */
export const DEFAULT_SPEEDS: Record<Vehicle, number> = {
  walking: 80,
  bicycle: 250,
  ebike: 300,
  motorcycle: 380,
  car: 350,
};

/** Round assumptions for the fuel or charging that a kilometre takes, in grams of CO2. Making the vehicle is left out. */
export const CO2_GRAMS_PER_KM: Record<Vehicle, number> = {
  walking: 0,
  bicycle: 0,
  ebike: 5,
  motorcycle: 80,
  car: 170,
};
