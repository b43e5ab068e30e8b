import { ChevronDown, ChevronUp, GripVertical, House, Store } from "lucide-react";
import { t } from "@/lib/i18n";
import { useTimeFormat } from "@/lib/time";
import { cx, IconButton } from "@/ui";
import { isLate } from "../../orders/order-status";
import type { LiveOrder } from "../board-state";
import { draggable, dropTarget } from "../drag";
import type { BoardRider } from "../subscription";
import type { Select } from "../use-board-view";
import styles from "./riders.module.css";

interface StopRowProps {
  stop: BoardRider["route"][number];
  order: LiveOrder | undefined;
  index: number;
  count: number;
  /** False in a draft, for which the route's times do not hold. */
  timed: boolean;
  onMove?: (from: number, to: number) => void;
  onSelect: Select;
}

export function StopRow({ stop, order, index, count, timed, onMove, onSelect }: StopRowProps) {
  const { time } = useTimeFormat();
  const pickup = stop.kind === "PICKUP";
  const Icon = pickup ? Store : House;
  const name = `${pickup ? t("Pick up") : t("Deliver")} #${order?.number ?? ""}`;
  const late = !pickup && order && isLate(order);
  // Not `disabled`, which would drop the keyboard's focus when a stop reaches either end.
  const mover = (to: number) =>
    to < 0 || to >= count ? { "aria-disabled": true } : { onClick: () => onMove?.(index, to) };

  return (
    <li {...(onMove && dropTarget("stop", (from) => onMove(Number(from), index)))}>
      <div
        className={styles.stop}
        {...(onMove && draggable({ kind: "stop", value: String(index), label: name }))}
      >
        {onMove && <GripVertical size={14} className={styles.grip} aria-hidden />}
        <Icon size={15} className="muted" aria-hidden />
        <button type="button" className={styles.name} onClick={() => onSelect({ order: stop.orderId })}>
          <span>{name}</span>
          <bdi className="truncate">
            {pickup ? order?.merchant?.name : (order?.address ?? order?.customerName)}
          </bdi>
        </button>
        {timed && (
          <span className={cx(styles.time, late && styles.late)}>
            {time((!pickup && order?.eta) || stop.doneAt)}
            {late && <small> {t("late")}</small>}
          </span>
        )}
        {onMove && (
          <span className={styles.movers}>
            <IconButton
              size="sm"
              icon={ChevronUp}
              label={t("{name} earlier", { name })}
              {...mover(index - 1)}
            />
            <IconButton
              size="sm"
              icon={ChevronDown}
              label={t("{name} later", { name })}
              {...mover(index + 1)}
            />
          </span>
        )}
      </div>
    </li>
  );
}
