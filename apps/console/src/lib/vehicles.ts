import type { graphql } from "@/api";

export type Vehicle = ReturnType<typeof graphql.scalar<"Vehicle">>;

export const VEHICLE_NAMES: Record<Vehicle, string> = {
  WALKING: "On foot",
  BICYCLE: "Bicycle",
  EBIKE: "E-bike",
  MOTORCYCLE: "Motorcycle",
  CAR: "Car",
};
