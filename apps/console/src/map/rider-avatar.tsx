import { seriesColor } from "./colors";
import styles from "./rider-avatar.module.css";

/** A rider's number if their name ends in one, and otherwise their initials. */
export function riderInitials(name: string): string {
  const initials = name.split(/\s+/, 2).map((word) => [...word][0] ?? "");
  return /(?<!\d)\d{1,3}$/.exec(name)?.[0] ?? initials.join("").toUpperCase();
}

/** Matches the rider's marker on the map. */
export function RiderAvatar({ rider, idle }: { rider: { id: string; name: string }; idle?: boolean }) {
  return (
    <span
      className={styles.avatar}
      style={{ background: idle ? "var(--series-idle)" : seriesColor(rider.id) }}
      data-initials={riderInitials(rider.name)}
      aria-hidden
    />
  );
}
