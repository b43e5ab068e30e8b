import { errorMessage } from "@/api";
import { formatNumber } from "@/lib/format";
import { t } from "@/lib/i18n";
import { Loading, Notice } from "@/ui";
import { RiderChoices } from "./rider-choices";
import { useOffers, type Offer } from "./use-offers";
import type { OrderDetail } from "./use-order";
import { useOrderDialogs } from "./use-order-dialogs";

const RIDERS_COMPARED = 5;

export const whyTitle = ({ rider }: OrderDetail) => (rider ? t("Why this rider?") : t("Who could take it?"));

export function WhyThisRider({
  order,
  stageCount,
  canAct,
}: {
  order: OrderDetail;
  stageCount?: number;
  canAct: boolean;
}) {
  const { offers, error } = useOffers(order, RIDERS_COMPARED, stageCount);
  const { openAssign } = useOrderDialogs();
  if (error) return <Notice tone="warn">{errorMessage(error)}</Notice>;
  if (!offers) return <Loading />;
  return (
    <>
      <p className="muted">{reason(order, offers)}</p>
      <RiderChoices
        choices={offers}
        onChoose={canAct ? (riderId) => openAssign(order.id, riderId) : undefined}
      />
    </>
  );
}

function reason(order: OrderDetail, offers: readonly Offer[]): string {
  if (offers.length === 0) return order.unassignedMessage ?? t("No rider who is on duty can take it now.");
  const current = offers.find((offer) => offer.current);
  const other = offers.find((offer) => !offer.current);
  if (!current) return t("What it would add to the cost of each rider’s route.");
  if (order.pinned) return t("A dispatcher pinned it to this rider.");
  if (!other) return t("No other rider can take it now.");
  const gap = other.addedCost - current.addedCost;
  const amount = formatNumber(Math.abs(gap), 2);
  if (gap >= 0)
    return t("Nobody adds less to the plan’s cost. The next best would add {amount} more.", { amount });
  return order.state === "COMMITTED"
    ? t(
        "Another rider would now add {amount} less, but this one has been told to go, so only a person can change it.",
        { amount },
      )
    : t(
        "Another rider would now add {amount} less. The next plan moves it if the gain is worth a change of rider.",
        { amount },
      );
}
