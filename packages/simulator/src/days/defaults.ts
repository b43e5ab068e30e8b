import type { Service, Travel, Vehicle } from "#model";

// What is assumed of a day with coordinates, where its files or its scenario do not say.

export const CITY_TRAVEL: Travel = { metersPerMinute: 330, detourFactor: 1.3 };

export const CITY_SERVICE: Service = { pickupMinutes: 2, dropoffMinutes: 2 };

export const BAG_CAPACITY: Record<Vehicle, number> = {
  walking: 2,
  bicycle: 3,
  ebike: 4,
  motorcycle: 4,
  car: 6,
};
