import { Lock } from "lucide-react";
import { t } from "@/lib/i18n";
import { RiderAvatar } from "@/map";
import { Badge } from "@/ui";
import type { Board } from "../board-state";
import { dropTarget } from "../drag";
import { riderStatus } from "../riders/rider-status";
import type { BoardRider } from "../subscription";
import type { Focus, Select } from "../use-board-view";
import type { TimeScale } from "./scale";
import styles from "./timeline.module.css";
import { VisitBlock } from "./visit-block";
import { visitsOf } from "./visits";

interface TimelineRowProps {
  rider: BoardRider;
  board: Board;
  scale: TimeScale;
  focus: Focus;
  onSelect: Select;
  /** Undefined for a read-only viewer. */
  onAssign?: (orderId: string, riderId: string) => void;
}

export function TimelineRow({
  rider,
  board: { orders, zone },
  scale,
  focus,
  onSelect,
  onAssign,
}: TimelineRowProps) {
  const assign = (orderId: string) =>
    orders.get(orderId)?.riderId !== rider.id && onAssign?.(orderId, rider.id);
  const drop = onAssign && rider.onDuty && dropTarget("order", assign);
  const { label, tone } = riderStatus(rider);
  const focused = rider.id === focus.riderId;

  return (
    <div
      role="listitem"
      aria-label={rider.name}
      className={styles.row}
      data-focused={focused ? "" : undefined}
      {...drop}
    >
      <button
        type="button"
        className={styles.rider}
        aria-current={focused}
        onClick={() => onSelect({ rider: rider.id })}
      >
        <RiderAvatar rider={rider} idle={rider.route.length === 0} />
        <bdi className="truncate">{rider.name}</bdi>
        {rider.routeLocked && <Lock size={11} role="img" aria-label={t("Sequence locked")} />}
        {tone === "neutral" ? (
          <span className={styles.status}>{label}</span>
        ) : (
          <Badge tone={tone}>{label}</Badge>
        )}
      </button>
      <div className={styles.track}>
        {rider.shiftEndsAt && scale.includes(Date.parse(rider.shiftEndsAt)) && (
          <span className={styles.afterShift} style={scale.at(Date.parse(rider.shiftEndsAt))}>
            {t("Shift ends")}
          </span>
        )}
        {visitsOf(rider.route, zone.settings.pickupMinutes).map((visit) => {
          const id = visit.orderIds.find((orderId) => orderId === focus.orderId);
          const order = orders.get(id ?? visit.orderIds[0]);
          return (
            order && (
              <VisitBlock
                key={visit.kind + visit.orderIds[0]}
                visit={visit}
                order={order}
                scale={scale}
                selected={id !== undefined}
                canDrag={Boolean(onAssign)}
                onSelect={onSelect}
              />
            )
          );
        })}
      </div>
    </div>
  );
}
