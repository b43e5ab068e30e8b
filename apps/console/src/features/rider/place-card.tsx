import { Navigation, Phone, type LucideIcon } from "lucide-react";
import type { ReactNode } from "react";
import { t } from "@/lib/i18n";
import type { Point } from "@/map";
import { LinkButton, type Tone } from "@/ui";
import { dialLink } from "../orders/phone-link";
import type { Rider } from "./documents";
import styles from "./rider.module.css";

const TRAVEL_MODES: Record<Rider["vehicle"], string> = {
  WALKING: "walking",
  BICYCLE: "bicycling",
  EBIKE: "bicycling",
  MOTORCYCLE: "two-wheeler",
  CAR: "driving",
};

export interface Instruction {
  tone: Tone;
  /** What to do, in two or three words. */
  text: string;
  detail?: string;
}

interface PlaceCardProps {
  instruction: Instruction;
  icon: LucideIcon;
  purpose: string;
  name: string;
  detail?: string | null;
  note?: string | null;
  at: Point;
  /** An address that `at` is not the place of, to navigate to instead. */
  unpinnedAddress?: string | null;
  /** `at` is only near the door. */
  isEstimate?: boolean;
  phone?: string | null;
  vehicle: Rider["vehicle"];
  children?: ReactNode;
}

/** The next destination, in large type. */
export function PlaceCard({
  instruction,
  icon: Icon,
  purpose,
  name,
  detail,
  note,
  at,
  unpinnedAddress,
  isEstimate,
  phone,
  vehicle,
  children,
}: PlaceCardProps) {
  const destination = unpinnedAddress
    ? encodeURIComponent(unpinnedAddress)
    : `${at.lat.toFixed(6)},${at.lon.toFixed(6)}`;
  const directions = `https://www.google.com/maps/dir/?api=1&destination=${destination}&travelmode=${TRAVEL_MODES[vehicle]}`;

  return (
    <section className={styles.card} aria-label={t("Next stop")}>
      <p className={styles.instruction} data-tone={instruction.tone}>
        <strong className="num">{instruction.text}</strong> <span className="num">{instruction.detail}</span>
      </p>
      <div className={styles.place}>
        <p className={styles.kind}>
          <Icon size={16} aria-hidden /> {purpose}
        </p>
        <h2 dir="auto">{name}</h2>
        {detail && (
          <p className="muted" dir="auto">
            {detail}
          </p>
        )}
        {unpinnedAddress && (
          <p className={styles.note}>
            {t("This address has no pin yet, so Navigate searches for it. Check it with the customer.")}
          </p>
        )}
        {isEstimate && (
          <p className={styles.note}>
            {t("The pin is an estimate. Look for the house number, and tap Delivered at the door.")}
          </p>
        )}
        {note && (
          <p className={styles.note}>
            <span>{t("Customer’s note")}</span> <bdi>{note}</bdi>
          </p>
        )}
        <div className={styles.links}>
          <LinkButton size="lg" icon={Navigation} href={directions} target="_blank" rel="noreferrer">
            {t("Navigate")}
          </LinkButton>
          {phone && (
            <LinkButton size="lg" icon={Phone} href={dialLink(phone)}>
              {t("Call")}
            </LinkButton>
          )}
        </div>
      </div>
      {children}
    </section>
  );
}

/** For a shop's own driver who is called back to it. */
export const HEAD_BACK: Instruction = {
  tone: "accent",
  text: t("Head back"),
  detail: t("Your next order starts there"),
};
