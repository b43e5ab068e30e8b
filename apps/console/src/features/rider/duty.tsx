import { Coffee, Compass, Moon, Power, type LucideIcon } from "lucide-react";
import { useState } from "react";
import { useNow } from "@/lib/clock";
import { t } from "@/lib/i18n";
import { useSession } from "@/session";
import { Button, Dialog, type Tone } from "@/ui";
import type { Rider } from "./documents";
import { HEAD_BACK, PlaceCard } from "./place-card";
import styles from "./rider.module.css";
import { hasBreak } from "./taps";
import { useTapGuard } from "../offline/use-tap-guard";

interface DutyProps {
  rider: Rider;
  onDuty: (onDuty: boolean) => void;
}

export function DutyButton({ rider, onDuty }: DutyProps) {
  const [asking, setAsking] = useState(false);
  // The demo's role menu takes the room that the words need.
  const iconOnly = useSession().server.demo;
  const close = () => setAsking(false);
  const toCollect = rider.route.filter(({ kind }) => kind === "PICKUP").length;
  const inBag = rider.route.length - 2 * toCollect;

  function leave() {
    onDuty(false);
    close();
  }

  if (!rider.onDuty)
    return (
      rider.route.length > 0 && (
        <Button icon={Power} onClick={() => onDuty(true)}>
          {t("Go on duty")}
        </Button>
      )
    );
  return (
    <>
      <Button icon={Power} aria-label={t("Go off duty")} onClick={() => setAsking(true)}>
        {!iconOnly && t("Go off duty")}
      </Button>
      {asking && (
        <Dialog
          title={t("Go off duty?")}
          description={t("You will get no new orders.")}
          onClose={close}
          footer={
            <>
              <Button size="lg" onClick={close}>
                {t("Stay on")}
              </Button>
              <Button size="lg" variant="danger" onClick={leave}>
                {t("Go off duty")}
              </Button>
            </>
          }
        >
          {toCollect > 0 && (
            <p>
              {t(
                "{count, plural, one {# order} other {# orders}} that you have not picked up will go to other riders.",
                { count: toCollect },
              )}
            </p>
          )}
          {inBag > 0 && (
            <p>
              {t(
                "You have {count, plural, one {# order} other {# orders}} in your bag, to deliver or to hand over. Your dispatcher will be told.",
                { count: inBag },
              )}
            </p>
          )}
        </Dialog>
      )}
    </>
  );
}

/** The screen of a rider with no stops. */
export function Idle({ rider, onDuty }: DutyProps) {
  const { onDuty: working, leg, vehicle } = rider;
  const now = useNow();
  const isSeen = useTapGuard(working);
  if (working && hasBreak(rider, now))
    return (
      <Rest tone="info" icon={Coffee} title={t("On a break")}>
        {t("This page rings when it is time to go again.")}
      </Rest>
    );
  if (working && leg?.kind === "MOVE" && leg.merchant) {
    const { id, name, address, at } = leg.merchant;
    const isHome = id === rider.returnsTo?.id;
    return (
      <PlaceCard
        instruction={
          isHome ? HEAD_BACK : { tone: "info", text: t("Move closer"), detail: t("Orders are likely there") }
        }
        icon={Compass}
        purpose={isHome ? t("Return to") : t("Wait near")}
        name={name}
        detail={address}
        at={at}
        vehicle={vehicle}
      />
    );
  }
  if (working)
    return (
      <Rest tone="good" icon={Coffee} title={t("Waiting for an order")}>
        {t("This page rings when there is one.")}
      </Rest>
    );
  return (
    <>
      <Rest tone="neutral" icon={Moon} title={t("You are off duty")}>
        {t("Go on duty to get orders. Your position is shared only while you work.")}
      </Rest>
      <div className={styles.dock}>
        <Button
          size="lg"
          variant="primary"
          icon={Power}
          className={styles.primary}
          disabled={!isSeen}
          onClick={() => onDuty(true)}
        >
          {t("Go on duty")}
        </Button>
      </div>
    </>
  );
}

function Rest({
  tone,
  icon: Icon,
  title,
  children,
}: {
  tone: Tone;
  icon: LucideIcon;
  title: string;
  children: string;
}) {
  return (
    <div className={styles.rest} data-tone={tone}>
      <span>
        <Icon size={32} aria-hidden />
      </span>
      <h2>{title}</h2>
      <p className="muted">{children}</p>
    </div>
  );
}
