import { useState } from "react";
import { useQuery } from "urql";
import { errorMessage, graphql } from "@/api";
import { useDebounced } from "@/lib/debounce";
import { t } from "@/lib/i18n";
import { Loading, Notice, TextField } from "@/ui";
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

interface RiderPickerProps {
  order: OrderDetail;
  /** Leaves out the figures, which are for `order` alone, and lets its own rider be chosen. */
  namesOnly: boolean;
  riderId: string;
  onChoose: (riderId: string) => void;
  /** Listed even if they are not among the best, as after a drag. */
  chosen: RiderChoice["rider"] | undefined;
}

/** The best riders for the order, or any on duty by name. */
export function RiderPicker({ order, namesOnly, riderId, chosen, onChoose }: RiderPickerProps) {
  const [typed, setTyped] = useState("");
  const search = useDebounced(typed.trim());
  const { offers, error } = useOffers(order, RIDERS_LISTED);
  const byName = search !== "" || error !== undefined || offers?.every(({ current }) => current) === true;
  const [found] = useQuery({
    query: FindRiders,
    variables: { zoneId: order.zoneId, search, first: RIDERS_LISTED },
    pause: !byName,
  });
  const listed: RiderChoice[] | undefined = byName
    ? found.data?.riders.nodes.map((rider) => ({ rider, current: rider.id === order.rider?.id }))
    : offers;
  const unlisted = chosen?.id === riderId && !search && !listed?.some(({ rider }) => rider.id === riderId);
  const choices = listed && unlisted ? [...listed, { rider: chosen, current: false }] : listed;

  return (
    <>
      <TextField
        label={t("Find a rider")}
        hideLabel
        type="search"
        placeholder={t("Find any rider on duty")}
        maxLength={120}
        value={typed}
        onChange={(event) => setTyped(event.target.value)}
      />
      {found.error && <Notice tone="bad">{errorMessage(found.error)}</Notice>}
      {choices ? (
        <RiderChoices
          choices={namesOnly ? choices.map(({ rider }) => ({ rider, current: false })) : choices}
          chosenId={riderId}
          onChoose={onChoose}
        />
      ) : (
        !found.error && <Loading />
      )}
      {choices?.length === 0 && (
        <p className="muted">
          {search
            ? t("Nobody on duty has that name.")
            : t("No rider is on duty. Select one in the timeline to put them on duty.")}
        </p>
      )}
    </>
  );
}
