import {
  BellOff,
  ChefHat,
  CirclePause,
  CircleX,
  Clock,
  Flame,
  Handshake,
  Hourglass,
  MapPinned,
  MapPinOff,
  PackageX,
  Power,
  RouteOff,
  ThermometerSnowflake,
  UserRoundX,
  type LucideIcon,
} from "lucide-react";
import { t } from "@/lib/i18n";
import type { BoardAlert } from "../subscription";

/** In order of priority. */
export const ALERT_KINDS: Record<BoardAlert["kind"], [title: string, icon: LucideIcon]> = {
  HANDOVER_NEEDED: [t("Handover needed"), Handshake],
  DELIVERY_FAILED: [t("Delivery failed"), CircleX],
  REPORT_REJECTED: [t("Report not accepted"), PackageX],
  ADDRESS_UNCLEAR: [t("Address unclear"), MapPinned],
  UNASSIGNED: [t("No rider"), UserRoundX],
  GO_UNSEEN: [t("Rider has not seen it"), BellOff],
  RIDER_STALE: [t("Rider stale"), MapPinOff],
  RIDER_FAR_AWAY: [t("Rider far away"), MapPinOff],
  LATE: [t("Running late"), Clock],
  BAG_TOO_LONG: [t("Too long in the bag"), ThermometerSnowflake],
  OFF_ROAD: [t("Far from any road"), RouteOff],
  KITCHEN_OVERDUE: [t("Kitchen overdue"), ChefHat],
  RIDER_WAITING: [t("Rider waiting"), Hourglass],
  KITCHEN_DELAYED: [t("Kitchen needs longer"), ChefHat],
  KITCHEN_OVERLOADED: [t("Kitchen overloaded"), Flame],
  MODE_LEFT_ON: [t("Still busy or paused"), CirclePause],
  DUTY_LEFT_ON: [t("Still on duty"), Power],
  DUTY_REPORTED_LATE: [t("Duty reported late"), Clock],
};
