import { useState } from "react";
import { t } from "@/lib/i18n";
import { Button, Dialog, TextField } from "@/ui";
import { Choice, Choices } from "../offline/device-screen";
import type { RiderTap, Visit } from "./taps";

const REFUSED = t("The customer refused it");

const WORDING = {
  PICKUP: {
    title: t("Decline"),
    outcome: t("It goes to another rider."),
    reasons: [
      t("The wait is too long"),
      t("The merchant is closed"),
      t("It does not fit in my bag"),
      t("I cannot get there"),
    ],
  },
  DROPOFF: {
    title: t("Problem with"),
    outcome: t("The delivery ends, and your dispatcher is told."),
    reasons: [t("Nobody answers"), t("I cannot find the address"), REFUSED, t("The food is damaged")],
  },
};

interface ProblemDialogProps {
  visit: Visit;
  onReport: (report: RiderTap) => void;
  onClose: () => void;
}

/** Declines a pickup, or ends a delivery that cannot be made. Neither can be undone, so each takes two taps. */
export function ProblemDialog({ visit, onReport, onClose }: ProblemDialogProps) {
  const [{ kind }] = visit;
  const { title, outcome, reasons } = WORDING[kind];
  const [order, setOrder] = useState(visit[0].order);
  const [chosen, setChosen] = useState("");
  const [typed, setTyped] = useState("");
  const reason = [chosen, typed.trim()].filter(Boolean).join(": ");

  function send() {
    onReport(
      kind === "PICKUP"
        ? { kind: "declined", orderId: order.id, reason }
        : { kind: "failed", orderId: order.id, reason, refused: chosen === REFUSED },
    );
    onClose();
  }

  return (
    <Dialog
      title={`${title} #${order.number}`}
      description={outcome}
      onClose={onClose}
      onSubmit={send}
      footer={
        <>
          <Button size="lg" onClick={onClose}>
            {t("Go back")}
          </Button>
          <Button size="lg" type="submit" variant="danger" disabled={!reason}>
            {kind === "PICKUP" ? t("Decline it") : t("Report it")}
          </Button>
        </>
      }
    >
      {visit.length > 1 && (
        <Choices label={t("Order")}>
          {visit.map((stop) => (
            <Choice
              key={stop.order.id}
              chosen={stop.order.id === order.id}
              onClick={() => setOrder(stop.order)}
            >
              #{stop.order.number}
            </Choice>
          ))}
        </Choices>
      )}
      <Choices label={t("Reason")} columns={1}>
        {reasons.map((text) => (
          <Choice key={text} chosen={text === chosen} onClick={() => setChosen(text === chosen ? "" : text)}>
            {text}
          </Choice>
        ))}
      </Choices>
      <TextField
        label={t("Anything else")}
        maxLength={150}
        value={typed}
        onChange={(event) => setTyped(event.target.value)}
      />
    </Dialog>
  );
}
