import {
  ChefHat,
  CircleX,
  Clock,
  Flame,
  Handshake,
  Hourglass,
  MapPinOff,
  UserRoundX,
  type LucideIcon,
} from "lucide-react";
import { formatMinutes, minutesBetween } from "@/lib/time";
import { Row } from "@/ui";
import type { Board } from "../board-state";
import type { BoardAlert } from "../subscription";
import { useBoardView } from "../use-board-view";
import styles from "./alert-card.module.css";
import { subjectOf } from "./queue";
import { Remedies } from "./remedies";

const KINDS: Record<BoardAlert["kind"], [title: string, icon: LucideIcon]> = {
  LATE: ["Running late", Clock],
  UNASSIGNED: ["No rider", UserRoundX],
  KITCHEN_OVERDUE: ["Kitchen overdue", ChefHat],
  KITCHEN_DELAYED: ["Kitchen needs longer", ChefHat],
  KITCHEN_OVERLOADED: ["Kitchen overloaded", Flame],
  RIDER_WAITING: ["Rider waiting", Hourglass],
  RIDER_STALE: ["Rider stale", MapPinOff],
  DELIVERY_FAILED: ["Delivery failed", CircleX],
  HANDOVER_NEEDED: ["Handover needed", Handshake],
};

export function AlertCard({ alert, board, canAct }: { alert: BoardAlert; board: Board; canAct: boolean }) {
  const { setView } = useBoardView();
  const [title, Icon] = KINDS[alert.kind];
  const age = minutesBetween(alert.since, board.now);
  return (
    <div role="listitem" className={styles.card} data-tone={alert.urgent ? "bad" : "warn"}>
      <Icon size={14} className={styles.icon} aria-hidden />
      <button type="button" className={styles.subject} onClick={() => setView(subjectOf(alert))}>
        <span className={styles.title}>
          <strong>{title}</strong> {alert.urgent && <small>Urgent</small>}{" "}
          {age >= 1 && <span>{formatMinutes(age)} ago</span>}
        </span>
        {alert.message}
      </button>
      {canAct && (
        <Row gap={1} wrap className={styles.remedies}>
          <Remedies alert={alert} board={board} />
        </Row>
      )}
    </div>
  );
}
