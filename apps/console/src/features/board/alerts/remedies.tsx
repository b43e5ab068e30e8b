import { Phone } from "lucide-react";
import type { ReactNode } from "react";
import type { AnyVariables, TypedDocumentNode } from "urql";
import { graphql, useAction } from "@/api";
import { Button, LinkButton } from "@/ui";
import { assignVerb } from "../../orders/order-actions";
import { dialLink } from "../../orders/phone-link";
import { useOrderDialogs } from "../../orders/use-order-dialogs";
import type { Board } from "../board-state";
import { DutyButton } from "../riders/duty-button";
import type { BoardAlert } from "../subscription";

const MarkReady = graphql(`
  mutation MarkReady($orderId: ID!) {
    reportReady(orderId: $orderId) {
      id
    }
  }
`);
const AllowLonger = graphql(`
  mutation AllowLonger($orderId: ID!) {
    delayOrder(orderId: $orderId, minutes: 5) {
      id
    }
  }
`);
const Retry = graphql(`
  mutation RetryOrder($orderId: ID!, $cookAgain: Boolean!) {
    retryOrder(orderId: $orderId, cookAgain: $cookAgain) {
      id
    }
  }
`);
const GiveUp = graphql(`
  mutation GiveUpOrder($orderId: ID!) {
    dismissOrder(orderId: $orderId) {
      id
    }
  }
`);
const Relieve = graphql(`
  mutation RelieveKitchen($merchantId: ID!, $mode: MerchantMode!) {
    setMerchantMode(merchantId: $merchantId, mode: $mode, forMinutes: 30) {
      id
    }
  }
`);

/** What a dispatcher can do about an alert, the likeliest first. */
export function Remedies({ alert, board }: { alert: BoardAlert; board: Board }): ReactNode {
  const { openAssign, openCancel } = useOrderDialogs();
  const [orderId, merchantId] = [alert.orderId ?? "", alert.merchantId ?? ""];
  const order = board.orders.get(orderId);
  const rider = board.riders.get(alert.riderId ?? "");

  const assign = order && (
    <Button size="sm" onClick={() => openAssign(orderId)}>
      {assignVerb(order)}
    </Button>
  );
  const cancel = (
    <Button size="sm" variant="ghost" onClick={() => openCancel(orderId)}>
      Cancel order
    </Button>
  );
  const ready = (
    <Remedy mutation={MarkReady} variables={{ orderId }} done="Marked ready">
      Mark ready
    </Remedy>
  );
  const callMerchant = (
    <Call phone={(order?.merchant ?? board.merchants.get(merchantId))?.phone}>Merchant</Call>
  );
  const callCustomer = <Call phone={order?.customerPhone}>Customer</Call>;
  const callRider = <Call phone={rider?.phone}>Rider</Call>;
  const longer = (
    <Remedy mutation={AllowLonger} variables={{ orderId }} done="Its ready time is put back by 5 min">
      +5 min
    </Remedy>
  );

  switch (alert.kind) {
    case "LATE":
    case "KITCHEN_DELAYED":
      return (
        <>
          {assign}
          {callCustomer}
        </>
      );
    case "UNASSIGNED":
      return (
        <>
          {assign}
          {cancel}
        </>
      );
    case "KITCHEN_OVERDUE":
      return (
        <>
          {ready}
          {longer}
          {callMerchant}
        </>
      );
    case "KITCHEN_OVERLOADED":
      return (
        <>
          <Remedy mutation={Relieve} variables={{ merchantId, mode: "BUSY" }} done="In busy mode for 30 min">
            Busy mode
          </Remedy>
          <Remedy
            mutation={Relieve}
            variables={{ merchantId, mode: "PAUSED" }}
            done="Taking no orders for 30 min"
          >
            Pause 30 min
          </Remedy>
          {callMerchant}
        </>
      );
    case "RIDER_WAITING":
      return (
        <>
          {assign}
          {order && longer}
          {callMerchant}
        </>
      );
    case "RIDER_STALE":
      return (
        <>
          {rider && <DutyButton rider={rider} />}
          {callRider}
        </>
      );
    case "DELIVERY_FAILED":
      return (
        <>
          <Remedy mutation={Retry} variables={{ orderId, cookAgain: false }} done="It will be tried again">
            Try again
          </Remedy>
          <Remedy
            mutation={Retry}
            variables={{ orderId, cookAgain: true }}
            done="It is back with the kitchen"
          >
            Cook again
          </Remedy>
          <Remedy mutation={GiveUp} variables={{ orderId }} done="The delivery is given up">
            Give up
          </Remedy>
          {callCustomer}
        </>
      );
    case "HANDOVER_NEEDED":
      return (
        <>
          {assign}
          {callRider}
        </>
      );
  }
}

interface RemedyProps<Variables> {
  mutation: TypedDocumentNode<unknown, Variables>;
  variables: NoInfer<Variables>;
  done: string;
  children: string;
}

function Remedy<Variables extends AnyVariables>({
  mutation,
  variables,
  done,
  children,
}: RemedyProps<Variables>) {
  const { run, busy } = useAction(mutation, { done });
  return (
    <Button size="sm" busy={busy} onClick={() => void run(variables)}>
      {children}
    </Button>
  );
}

function Call({ phone, children: whom }: { phone: string | null | undefined; children: string }) {
  return (
    phone && (
      <LinkButton
        size="sm"
        variant="ghost"
        icon={Phone}
        href={dialLink(phone)}
        title={phone}
        aria-label={`Call the ${whom.toLowerCase()} on ${phone}`}
      >
        {whom}
      </LinkButton>
    )
  );
}
