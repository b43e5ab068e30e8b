import type { Tone } from "@/ui";
import type { BoardRider } from "../subscription";

/** What a rider is doing, in a word or two. */
export function riderStatus({ onDuty, stale, farAway, breakEndsAt, leg, route }: BoardRider): {
  label: string;
  tone: Tone;
} {
  if (!onDuty) return { label: "Off duty", tone: route.length > 0 ? "bad" : "neutral" };
  if (breakEndsAt) return { label: "On a break", tone: "info" };
  if (stale) return { label: "Stale", tone: "warn" };
  if (farAway) return { label: "Far away", tone: "warn" };
  if (leg?.kind === "PICKUP") return { label: leg.arrived ? "At merchant" : "To merchant", tone: "neutral" };
  if (leg?.kind === "DROPOFF") return { label: leg.arrived ? "At the door" : "Delivering", tone: "neutral" };
  return { label: route.length > 0 ? "Leaves soon" : "Free", tone: "neutral" };
}
