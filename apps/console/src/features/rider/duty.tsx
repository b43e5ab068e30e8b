import { Coffee, Compass, Moon, Power } from "lucide-react";
import { useState } from "react";
import { plural } from "@/lib/format";
import { useSession } from "@/session";
import { Button, Dialog } from "@/ui";
import type { Rider } from "./documents";
import { PlaceCard } from "./place-card";
import styles from "./rider.module.css";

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
          Go on duty
        </Button>
      )
    );
  return (
    <>
      <Button icon={Power} aria-label="Go off duty" onClick={() => setAsking(true)}>
        {!iconOnly && "Go off duty"}
      </Button>
      {asking && (
        <Dialog
          title="Go off duty?"
          description="You will get no new orders."
          onClose={close}
          footer={
            <>
              <Button size="lg" onClick={close}>
                Stay on
              </Button>
              <Button size="lg" variant="danger" onClick={leave}>
                Go off duty
              </Button>
            </>
          }
        >
          {toCollect > 0 && (
            <p>{plural(toCollect, "order")} that you have not picked up will go to other riders.</p>
          )}
          {inBag > 0 && (
            <p>
              You have {plural(inBag, "order")} in your bag, to deliver or to hand over. Your dispatcher will
              be told.
            </p>
          )}
        </Dialog>
      )}
    </>
  );
}

/** The screen of a rider with no stops. */
export function Idle({ rider: { onDuty: working, leg, vehicle }, onDuty }: DutyProps) {
  if (working && leg?.kind === "MOVE" && leg.merchant) {
    const { name, address, at } = leg.merchant;
    return (
      <PlaceCard
        instruction={{ tone: "info", text: "Move closer", detail: "Orders are likely there" }}
        icon={Compass}
        purpose="Wait near"
        name={name}
        detail={address}
        at={at}
        vehicle={vehicle}
      />
    );
  }
  return (
    <>
      <div className={styles.rest} data-tone={working ? "good" : "neutral"}>
        <span>{working ? <Coffee size={32} aria-hidden /> : <Moon size={32} aria-hidden />}</span>
        <h2>{working ? "Waiting for an order" : "You are off duty"}</h2>
        <p className="muted">
          {working
            ? "This page rings when there is one."
            : "Go on duty to get orders. Your position is shared only while you work."}
        </p>
      </div>
      {!working && (
        <div className={styles.dock}>
          <Button
            size="lg"
            variant="primary"
            icon={Power}
            className={styles.primary}
            onClick={() => onDuty(true)}
          >
            Go on duty
          </Button>
        </div>
      )}
    </>
  );
}
