import { Bell, CornerDownRight } from "lucide-react";
import { t } from "@/lib/i18n";
import { formatMinutes, minutesBetween } from "@/lib/time";
import { Row } from "@/ui";
import type { Board } from "../board-state";
import { useBoardView } from "../use-board-view";
import styles from "./alert-card.module.css";
import { ALERT_KINDS } from "./kinds";
import { subjectOf, type AlertGroup } from "./alert-groups";
import { RemedyButton } from "./remedy-button";

export function AlertCard({ alert, board, canAct }: { alert: AlertGroup; board: Board; canAct: boolean }) {
  const { setView } = useBoardView();
  // A board that was left open through an upgrade may get a kind that is new to it.
  const [title, Icon] = ALERT_KINDS[alert.kind] ?? [t("Needs you"), Bell];
  const age = Math.floor(minutesBetween(alert.since ?? board.now, board.now));
  return (
    <div role="listitem" className={styles.card} data-tone={alert.urgent ? "bad" : "warn"}>
      <Icon size={14} className={styles.icon} aria-hidden />
      <button type="button" className={styles.subject} onClick={() => setView(subjectOf(alert))}>
        <span className={styles.title}>
          <strong>{title}</strong> {alert.urgent && <small>{t("Urgent")}</small>}{" "}
          {age >= 1 && <span>{t("{minutes} ago", { minutes: formatMinutes(age) })}</span>}
        </span>
        {alert.message}
        {alert.effects.map((effect) => (
          <span key={effect} className={styles.effect}>
            <CornerDownRight size={12} aria-hidden /> {effect}
          </span>
        ))}
      </button>
      {canAct && (
        <Row gap={1} wrap className={styles.remedies}>
          {alert.remedies.map((remedy) => (
            <RemedyButton key={remedy} remedy={remedy} alert={alert} board={board} />
          ))}
        </Row>
      )}
    </div>
  );
}
