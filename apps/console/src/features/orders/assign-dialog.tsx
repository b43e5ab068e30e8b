import { useState } from "react";
import { useQuery } from "urql";
import { errorMessage, graphql, useAction } from "@/api";
import { useDebounced } from "@/lib/debounce";
import { Button, Dialog, Loading, Notice, TextField, toast } from "@/ui";
import { ChangeEffect, EffectFields } from "./change-effect";
import { assignVerb } from "./order-actions";
import { RiderChoices, type RiderChoice } from "./rider-choices";
import { useOffers } from "./use-offers";
import type { OrderDetail } from "./use-order";

const RIDERS_LISTED = 6;

const FindRiders = graphql(`
  query FindRiders($zoneId: ID!, $search: String, $first: Int!) {
    riders(zoneId: $zoneId, search: $search, onDuty: true, first: $first) {
      nodes {
        id
        name
      }
    }
  }
`);

const PreviewAssignment = graphql(
  `
    query PreviewAssignment($orderId: ID!, $riderId: ID!) {
      rider(id: $riderId) {
        id
        name
      }
      previewAssignment(orderId: $orderId, riderId: $riderId) {
        ...Effect
      }
    }
  `,
  [EffectFields],
);

const AssignOrder = graphql(`
  mutation AssignOrder($orderId: ID!, $riderId: ID!) {
    assignOrder(orderId: $orderId, riderId: $riderId) {
      id
    }
  }
`);

const HandOverOrder = graphql(`
  mutation HandOverOrder($orderId: ID!, $riderId: ID!) {
    handOverOrder(orderId: $orderId, riderId: $riderId) {
      id
    }
  }
`);

interface AssignDialogProps {
  order: OrderDetail;
  /** Empty until one is chosen. */
  riderId: string;
  onChoose: (riderId: string) => void;
  onClose: () => void;
}

/** Gives an order to another rider, once the effect has been seen. Food that is in a bag is handed over. */
export function AssignDialog({ order, riderId, onChoose, onClose }: AssignDialogProps) {
  const inBag = order.state === "PICKED_UP";
  const variables = { orderId: order.id, riderId };
  const [preview] = useQuery({ query: PreviewAssignment, variables, pause: !riderId });
  const assign = useAction(AssignOrder, { inline: true });
  const handOver = useAction(HandOverOrder, { inline: true });
  const { run, busy, error } = inBag ? handOver : assign;
  const { rider, previewAssignment: effect } = (!preview.fetching && !preview.error && preview.data) || {};
  const possible = rider && effect && !effect.problem;

  async function confirm() {
    if (!possible || !(await run(variables))) return;
    toast(`#${order.number} is now with ${rider.name}`);
    onClose();
  }

  return (
    <Dialog
      title={`${assignVerb(order)} #${order.number}`}
      description={
        inBag
          ? "Confirm once the food has changed hands."
          : "It stays pinned to the rider you choose until you unpin it."
      }
      onClose={onClose}
      onSubmit={confirm}
      footer={
        <>
          <Button onClick={onClose}>Go back</Button>
          <Button
            type="submit"
            variant="primary"
            busy={busy}
            disabled={!possible}
            style={{ maxWidth: "100%" }}
          >
            <span className="truncate">{rider ? `Give it to ${rider.name}` : "Choose a rider"}</span>
          </Button>
        </>
      }
    >
      <RiderPicker order={order} riderId={riderId} onChoose={onChoose} />
      {riderId && <ChangeEffect effect={effect} error={preview.error} />}
      {error && <Notice tone="bad">{errorMessage(error)}</Notice>}
    </Dialog>
  );
}

/** The best riders for the order, or any on duty by name. */
function RiderPicker({ order, riderId, onChoose }: Omit<AssignDialogProps, "onClose">) {
  const [typed, setTyped] = useState("");
  const search = useDebounced(typed.trim());
  const { offers, error } = useOffers(order, RIDERS_LISTED);
  const byName = search !== "" || error !== undefined || offers?.every(({ current }) => current) === true;
  const [found] = useQuery({
    query: FindRiders,
    variables: { zoneId: order.zoneId, search, first: RIDERS_LISTED },
    pause: !byName,
  });
  const choices: RiderChoice[] | undefined = byName
    ? found.data?.riders.nodes.map((rider) => ({ rider, current: rider.id === order.rider?.id }))
    : offers;

  return (
    <>
      <TextField
        label="Find a rider"
        hideLabel
        type="search"
        placeholder="Find any rider on duty"
        maxLength={120}
        value={typed}
        onChange={(event) => setTyped(event.target.value)}
      />
      {found.error && <Notice tone="bad">{errorMessage(found.error)}</Notice>}
      {choices ? (
        <RiderChoices choices={choices} chosenId={riderId} onChoose={onChoose} />
      ) : (
        !found.error && <Loading />
      )}
      {choices?.length === 0 && (
        <p className="muted">
          {search
            ? "Nobody on duty has that name."
            : "No rider is on duty. Select one in the timeline to put them on duty."}
        </p>
      )}
    </>
  );
}
