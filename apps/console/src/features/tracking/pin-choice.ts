import { t } from "@/lib/i18n";
import type { PinView, Point } from "@/map";

/** A location that may be further out than this only shows where to start. */
const WORST_ACCURACY_METERS = 50;
/** From further out than `least`, a finger cannot pick a house. */
const ZOOM = { town: 14, least: 15, house: 17 };

/** Where the pin is, and how it came there. */
export interface PinChoice extends PinView {
  by: "guess" | "saved" | "hand" | "location" | "roughLocation";
}

export function firstChoice({ to, addressUnclear }: { to: Point; addressUnclear: boolean }): PinChoice {
  return addressUnclear
    ? { at: to, zoom: ZOOM.town, by: "guess" }
    : { at: to, zoom: ZOOM.house, by: "saved" };
}

export function choiceAtLocation(at: Point, accuracyMeters: number): PinChoice {
  return accuracyMeters <= WORST_ACCURACY_METERS
    ? { at, zoom: ZOOM.house, by: "location" }
    : { at, zoom: ZOOM.least, by: "roughLocation" };
}

/** What the customer must do before this pin can be sent, if anything. */
export function problemWith({ by, zoom }: PinChoice): string | undefined {
  if (by === "guess") return t("First move the map until the pin is on your door.");
  if (by === "roughLocation")
    return t("Your location is only rough. Move the map until the pin is on your door.");
  return by === "hand" && zoom < ZOOM.least
    ? t("Zoom in, and check that the pin is on your door.")
    : undefined;
}
