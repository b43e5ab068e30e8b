import {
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
import type { BoardAlert } from "../subscription";

/** In order of priority. */
export const ALERT_KINDS: Record<BoardAlert["kind"], [title: string, icon: LucideIcon]> = {
  HANDOVER_NEEDED: ["Handover needed", Handshake],
  DELIVERY_FAILED: ["Delivery failed", CircleX],
  REPORT_REJECTED: ["Order was no longer theirs", PackageX],
  ADDRESS_UNCLEAR: ["Address unclear", MapPinned],
  UNASSIGNED: ["No rider", UserRoundX],
  RIDER_STALE: ["Rider stale", MapPinOff],
  RIDER_FAR_AWAY: ["Rider far away", MapPinOff],
  LATE: ["Running late", Clock],
  BAG_TOO_LONG: ["Too long in the bag", ThermometerSnowflake],
  OFF_ROAD: ["Far from any road", RouteOff],
  KITCHEN_OVERDUE: ["Kitchen overdue", ChefHat],
  RIDER_WAITING: ["Rider waiting", Hourglass],
  KITCHEN_DELAYED: ["Kitchen needs longer", ChefHat],
  KITCHEN_OVERLOADED: ["Kitchen overloaded", Flame],
  MODE_LEFT_ON: ["Still busy or paused", CirclePause],
  DUTY_LEFT_ON: ["Still on duty", Power],
};
