import { t } from "@/lib/i18n";
import type { Tone } from "@/ui";
import type { BoardRider } from "../subscription";

/** What a rider is doing, in a word or two. */
export function riderStatus({ onDuty, stale, farAway, breakEndsAt, leg, route }: BoardRider): {
  label: string;
  tone: Tone;
} {
  if (!onDuty) return { label: t("Off duty"), tone: route.length > 0 ? "bad" : "neutral" };
  if (breakEndsAt) return { label: t("On a break"), tone: "info" };
  if (stale) return { label: t("Stale"), tone: "warn" };
  if (farAway) return { label: t("Far away"), tone: "warn" };
  if (leg?.kind === "PICKUP")
    return { label: leg.arrived ? t("At merchant") : t("To merchant"), tone: "neutral" };
  if (leg?.kind === "DROPOFF")
    return { label: leg.arrived ? t("At the door") : t("Delivering"), tone: "neutral" };
  return { label: route.length > 0 ? t("Leaves soon") : t("Free"), tone: "neutral" };
}
