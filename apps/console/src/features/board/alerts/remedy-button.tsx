import { Phone } from "lucide-react";
import type { ReactNode } from "react";
import type { AnyVariables, TypedDocumentNode } from "urql";
import { useAction } from "@/api";
import { t } from "@/lib/i18n";
import { Button, LinkButton } from "@/ui";
import { ReportReady, DelayOrder, SetMode } from "../../merchant/documents";
import { UpdateOrder } from "../../orders/form/documents";
import { assignVerb } from "../../orders/order-actions";
import { dialLink } from "../../orders/phone-link";
import { useOrderDialogs } from "../../orders/use-order-dialogs";
import { DismissNotice, ReportDelivered, UndoReport } from "../../rider/documents";
import type { Board } from "../board-state";
import { DutyButton } from "../riders/duty-button";
import type { BoardAlert } from "../subscription";
import { SetPaused } from "../toolbar/dispatch-controls";
import { SetZoneMode } from "../toolbar/intake-control";
import { AskForPin } from "../../orders/ask-for-pin";
import { useBoardView } from "../use-board-view";
import { DismissOrder, Retry } from "./documents";

const EDIT_LABELS = { PIN_ADDRESS: t("Pin it"), SET_TIME: t("Set a time"), COLLECT_CASH: t("Take cash") };

interface RemedyButtonProps {
  remedy: BoardAlert["remedies"][number];
  alert: BoardAlert;
  board: Board;
}

/** The button for one of an alert's remedies. A call is left out if the phone number is unknown. */
export function RemedyButton({ remedy, alert, board }: RemedyButtonProps): ReactNode {
  const { openAssign, openCancel, openEdit } = useOrderDialogs();
  const { select, setView } = useBoardView();
  const [orderId, riderId, merchantId] = [alert.orderId ?? "", alert.riderId ?? "", alert.merchantId ?? ""];
  const order = board.orders.get(orderId);
  const rider = board.riders.get(riderId);

  switch (remedy) {
    case "ASSIGN":
    case "HAND_OVER":
      return (
        order && (
          <Button size="sm" onClick={() => openAssign(orderId)}>
            {assignVerb(order)}
          </Button>
        )
      );
    case "DELIVER_FIRST":
      return (
        <Button size="sm" onClick={() => select({ rider: rider?.id, first: orderId })}>
          {t("Deliver first")}
        </Button>
      );
    case "CANCEL":
      return (
        <Button size="sm" variant="ghost" onClick={() => openCancel(orderId)}>
          {t("Cancel order")}
        </Button>
      );
    case "RETRY":
      return (
        <>
          <ActionButton
            mutation={Retry}
            variables={{ orderId, cookAgain: false }}
            done={t("It will be tried again")}
          >
            {t("Try again")}
          </ActionButton>
          <ActionButton
            mutation={Retry}
            variables={{ orderId, cookAgain: true }}
            done={t("It is back with the kitchen")}
          >
            {t("Cook again")}
          </ActionButton>
          <Button size="sm" onClick={() => openEdit(orderId)}>
            {t("Edit")}
          </Button>
        </>
      );
    case "DISMISS":
      return (
        <ActionButton mutation={DismissOrder} variables={{ orderId }} done={t("The delivery is given up")}>
          {t("Give up")}
        </ActionButton>
      );
    case "MARK_READY":
      return (
        <ActionButton mutation={ReportReady} variables={{ orderId }} done={t("Marked ready")}>
          {t("Mark ready")}
        </ActionButton>
      );
    case "DELAY":
      return (
        <ActionButton
          mutation={DelayOrder}
          variables={{ orderId, minutes: 5 }}
          done={t("Its ready time is put back by 5 min")}
        >
          {t("+5 min")}
        </ActionButton>
      );
    case "SET_BUSY":
      return (
        <ActionButton
          mutation={SetMode}
          variables={{ merchantId, mode: "BUSY", forMinutes: 30 }}
          done={t("The merchant is in busy mode for 30 min")}
        >
          {t("Busy mode")}
        </ActionButton>
      );
    case "PAUSE_MERCHANT":
      return (
        <ActionButton
          mutation={SetMode}
          variables={{ merchantId, mode: "PAUSED", forMinutes: 30 }}
          done={t("The merchant takes no orders for 30 min")}
        >
          {t("Pause for 30 min")}
        </ActionButton>
      );
    case "OPEN_MERCHANT":
      return (
        <ActionButton
          mutation={SetMode}
          variables={{ merchantId, mode: "OPEN" }}
          done={t("The merchant is open as usual")}
        >
          {t("Open as usual")}
        </ActionButton>
      );
    case "DISMISS_NOTICE":
      return (
        <ActionButton
          mutation={DismissNotice}
          variables={{ riderId, orderId: alert.orderId }}
          done={t("Cleared")}
        >
          {t("Dealt with")}
        </ActionButton>
      );
    case "MARK_DELIVERED":
      return (
        order?.state === "PICKED_UP" && (
          <ActionButton
            mutation={ReportDelivered}
            variables={{ riderId, orderId, noProofReason: t("Accepted by the dispatcher") }}
            done={t("Delivered without proof")}
          >
            {t("Accept as delivered")}
          </ActionButton>
        )
      );
    case "UNDO_REPORT": {
      const { report } = alert.values as { report: "PICKED_UP" | "DELIVERED" };
      return (
        <ActionButton
          mutation={UndoReport}
          variables={{ riderId, orderId, report }}
          done={t("A pickup or delivery was undone")}
        >
          {report === "DELIVERED" ? t("Undo delivery") : t("Undo pickup")}
        </ActionButton>
      );
    }
    case "PIN_ADDRESS":
    case "SET_TIME":
    case "COLLECT_CASH":
      return (
        <Button size="sm" onClick={() => openEdit(orderId)}>
          {EDIT_LABELS[remedy]}
        </Button>
      );
    case "ASK_CUSTOMER":
      return <AskForPin size="sm" orderId={orderId} />;
    case "SEND_NOW":
      return (
        <ActionButton
          mutation={UpdateOrder}
          variables={{ orderId, input: { deliverFrom: null } }}
          done={t("Saved")}
        >
          {t("Deliver now")}
        </ActionButton>
      );
    case "EDIT_MERCHANT":
      return (
        <Button size="sm" onClick={() => setView({ editMerchant: merchantId })}>
          {t("Move its pin")}
        </Button>
      );
    case "RESUME_DISPATCH":
      return (
        <ActionButton
          mutation={SetPaused}
          variables={{ zoneId: board.zone.id, paused: false }}
          done={t("Planning is running again")}
        >
          {t("Resume planning")}
        </ActionButton>
      );
    case "SET_ZONE_BUSY":
      return (
        <ActionButton
          mutation={SetZoneMode}
          variables={{ zoneId: board.zone.id, mode: "BUSY", busyMinutes: 15, forMinutes: 60 }}
        >
          {t("Busy: +15 min")}
        </ActionButton>
      );
    case "STOP_ORDERS":
      return (
        <ActionButton
          mutation={SetZoneMode}
          variables={{ zoneId: board.zone.id, mode: "STOPPED", forMinutes: 30 }}
        >
          {t("Stop orders for 30 min")}
        </ActionButton>
      );
    case "LIMIT_QUOTES":
      return (
        <LinkButton size="sm" variant="ghost" href="/settings/zone">
          {t("Limit quotes")}
        </LinkButton>
      );
    case "TAKE_OFF_DUTY":
      return rider && <DutyButton rider={rider} />;
    case "CALL_MERCHANT":
      return <Call whom={t("Merchant")} phone={board.merchants.get(merchantId)?.phone} />;
    case "CALL_RIDER":
      return <Call whom={t("Rider")} phone={rider?.phone} />;
    case "CALL_CUSTOMER":
      return <Call whom={t("Customer")} phone={order?.customerPhone} />;
  }
}

interface ActionButtonProps<Variables> {
  mutation: TypedDocumentNode<unknown, Variables>;
  variables: NoInfer<Variables>;
  done?: string;
  children: string;
}

function ActionButton<Variables extends AnyVariables>({
  mutation,
  variables,
  done,
  children,
}: ActionButtonProps<Variables>) {
  const { run, busy } = useAction(mutation, { done });
  return (
    <Button size="sm" busy={busy} onClick={() => void run(variables)}>
      {children}
    </Button>
  );
}

function Call({ whom, phone }: { whom: string; phone: string | null | undefined }) {
  return (
    phone && (
      <LinkButton
        size="sm"
        variant="ghost"
        icon={Phone}
        href={dialLink(phone)}
        title={phone}
        aria-label={t("Call the {whom} on {phone}", { whom: whom.toLowerCase(), phone })}
      >
        {whom}
      </LinkButton>
    )
  );
}
