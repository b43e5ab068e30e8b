import { Keyboard, Plus } from "lucide-react";
import { t } from "@/lib/i18n";
import { Button, IconButton, Notice } from "@/ui";
import { useOrderDialogs } from "../../orders/use-order-dialogs";
import type { Board } from "../board-state";
import { DispatchControls } from "./dispatch-controls";
import { Figures } from "./figures";
import { IntakeControl, IntakeNotice } from "./intake-control";
import { OverbookingNotice } from "./overbooking-notice";
import { StageCountdown } from "./stage-countdown";
import styles from "./toolbar.module.css";

export function Toolbar({ board, canAct, onHelp }: { board: Board; canAct: boolean; onHelp: () => void }) {
  const { openNew } = useOrderDialogs();
  return (
    <div className={styles.toolbar}>
      <Figures figures={board.figures} />
      <div className={styles.controls}>
        <StageCountdown zone={board.zone} />
        {canAct && <DispatchControls zone={board.zone} />}
        {canAct && <IntakeControl zone={board.zone} />}
        {canAct && (
          <Button variant="primary" icon={Plus} onClick={openNew}>
            {t("New order")}
          </Button>
        )}
        <IconButton
          icon={Keyboard}
          label={t("Keyboard shortcuts")}
          className={styles.help}
          onClick={onHelp}
        />
      </div>
      <IntakeNotice zone={board.zone} canAct={canAct} />
      {board.upcomingCount > 0 && (
        <OverbookingNotice zoneId={board.zone.id} upcomingVersion={board.upcomingVersion} canAct={canAct} />
      )}
      {board.zone.paused && (
        <div className={styles.notice}>
          <Notice tone="warn">
            <strong>{t("Planning is paused.")}</strong>{" "}
            {t("Riders keep their routes. A new order waits until someone assigns it or resumes planning.")}
          </Notice>
        </div>
      )}
    </div>
  );
}
