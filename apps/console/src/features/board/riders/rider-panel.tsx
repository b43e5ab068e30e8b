import { LockOpen, Smartphone, UserX } from "lucide-react";
import type { ReactNode } from "react";
import { graphql, useAction } from "@/api";
import { formatTags } from "@/lib/tags";
import { formatMinutes, useTimeFormat } from "@/lib/time";
import { VEHICLE_NAMES } from "@/lib/vehicles";
import { RiderAvatar } from "@/map";
import { Badge, Button, EmptyState, Facts, LinkButton, Row } from "@/ui";
import { PhoneLink } from "../../orders/phone-link";
import type { Board } from "../board-state";
import type { BoardRider } from "../subscription";
import type { Select } from "../use-board-view";
import { DutyButton } from "./duty-button";
import { riderStatus } from "./rider-status";
import { RouteEditor } from "./route-editor";
import { t } from "@/lib/i18n";

const UnlockRoute = graphql(`
  mutation UnlockRoute($riderId: ID!, $requestId: String) {
    unlockRoute(riderId: $riderId, requestId: $requestId) {
      id
    }
  }
`);

interface RiderPanelProps {
  rider: BoardRider | undefined;
  orders: Board["orders"];
  canAct: boolean;
  alerts: ReactNode;
  onSelect: Select;
}

export function RiderPanel({ rider, orders, canAct, alerts, onSelect }: RiderPanelProps) {
  const { time } = useTimeFormat();
  const unlock = useAction(UnlockRoute, { done: t("Automatic dispatch may change this sequence again") });
  if (!rider)
    return (
      <EmptyState icon={UserX} title={t("This rider is not on the board")}>
        {t("They may have been archived, or ride in another zone.")}
      </EmptyState>
    );
  const { label, tone } = riderStatus(rider);
  const carried = rider.route.filter(({ orderId }) => orders.get(orderId)?.state === "PICKED_UP");

  return (
    <>
      <header>
        <Row>
          <RiderAvatar rider={rider} idle={rider.route.length === 0} />
          <h2>{rider.name}</h2>
          <Badge tone={tone}>{label}</Badge>
        </Row>
        <Facts
          items={[
            [t("Vehicle"), VEHICLE_NAMES[rider.vehicle]],
            [
              t("Bag"),
              t("{count, plural, one {# order} other {# orders}} (holds {capacity})", {
                count: carried.length,
                capacity: rider.capacity,
              }),
            ],
            [t("Tags"), formatTags(rider.tags)],
            [t("Last position"), rider.positionAt ? time(rider.positionAt) : t("None sent")],
            [t("On the map"), rider.estimatedAt && t("Estimated from the route")],
            [
              t("Break"),
              rider.breakMinutes
                ? t("{length}, after this route", { length: formatMinutes(rider.breakMinutes) })
                : rider.breakEndsAt && t("Until {time}", { time: time(rider.breakEndsAt) }),
            ],
            [t("Shift ends"), rider.shiftEndsAt && time(rider.shiftEndsAt)],
            [t("Phone"), rider.phone && <PhoneLink phone={rider.phone} />],
          ]}
        />
        {canAct && (
          <Row gap={1} wrap>
            <DutyButton rider={rider} />
            <LinkButton size="sm" icon={Smartphone} href={{ pathname: "/rider", query: { id: rider.id } }}>
              {t("Their screen")}
            </LinkButton>
          </Row>
        )}
      </header>
      {alerts}
      <section>
        <Row justify="between">
          <h3>{t("Route")}</h3>
          {rider.routeLocked && canAct && (
            <Button
              size="sm"
              icon={LockOpen}
              busy={unlock.busy}
              onClick={() => void unlock.run({ riderId: rider.id })}
            >
              {t("Unlock sequence")}
            </Button>
          )}
        </Row>
        {rider.route.length > 0 ? (
          <RouteEditor rider={rider} orders={orders} canAct={canAct} onSelect={onSelect} />
        ) : (
          <p className="muted">
            {t("No stops.")}
            {canAct &&
              rider.onDuty &&
              t(" Drag an order onto this rider’s row in the timeline to give them one.")}
          </p>
        )}
      </section>
    </>
  );
}
