import type { Vehicle as VehicleName } from "#model";
import { describeEnum } from "../graphql/enum.js";

export type Vehicle = VehicleName;

export const Vehicle = {
  WALKING: "walking",
  BICYCLE: "bicycle",
  EBIKE: "ebike",
  MOTORCYCLE: "motorcycle",
  CAR: "car",
} as const satisfies Record<string, Vehicle>;

describeEnum(Vehicle, "Vehicle", "How a rider gets about. It sets their speed.", {
  WALKING: "On foot.",
  BICYCLE: "A bicycle.",
  EBIKE: "An electric bicycle or scooter.",
  MOTORCYCLE: "A motorcycle or moped.",
  CAR: "A car or van.",
});
