import type { graphql } from "@/api";
import { t } from "./i18n";

export type Vehicle = ReturnType<typeof graphql.scalar<"Vehicle">>;

export const VEHICLE_NAMES: Record<Vehicle, string> = {
  WALKING: t("On foot"),
  BICYCLE: t("Bicycle"),
  EBIKE: t("E-bike"),
  MOTORCYCLE: t("Motorcycle"),
  CAR: t("Car"),
};
