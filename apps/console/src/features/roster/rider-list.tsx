import { CalendarClock, LogOut, Power } from "lucide-react";
import { useState } from "react";
import { useAction } from "@/api";
import { t } from "@/lib/i18n";
import { Badge, MenuItem, NameCell, Row } from "@/ui";
import { SetOnDuty } from "../rider/documents";
import { VEHICLE_NAMES } from "@/lib/vehicles";
import { Riders, type Rider } from "./documents";
import { RiderDialog } from "./rider-dialog";
import { RosterTable } from "./roster-table";
import { ShiftsDialog, ShiftSpan } from "./shifts-dialog";
import { SignOutDialog } from "./sign-out-dialog";
import { useRoster, type RosterProps } from "./use-roster";

export function RiderList(props: RosterProps) {
  const roster = useRoster(Riders, props);
  const [scheduledId, setScheduledId] = useState<string>();
  const [signingOut, setSigningOut] = useState<Rider>();
  const duty = useAction(SetOnDuty);
  const scheduled = roster.page?.nodes.find(({ id }) => id === scheduledId);

  return (
    <>
      <RosterTable
        kind="rider"
        roster={roster}
        columns={[
          { header: t("Rider"), cell: ({ name, phone }) => <NameCell name={name} detail={phone} /> },
          {
            header: t("Vehicle"),
            cell: ({ vehicle, capacity, tags }) => (
              <Row wrap gap={1}>
                {t("{vehicle}, holds {capacity}", { vehicle: VEHICLE_NAMES[vehicle], capacity })}
                {tags.map((tag) => (
                  <Badge key={tag}>{tag}</Badge>
                ))}
              </Row>
            ),
          },
          { header: t("Next shift"), cell: ({ shifts: [next] }) => (next ? <ShiftSpan {...next} /> : "–") },
          { header: t("Status"), cell: (rider) => <Status {...rider} /> },
        ]}
        menu={(rider) => (
          <>
            <MenuItem icon={CalendarClock} onSelect={() => setScheduledId(rider.id)}>
              {t("Shifts")}
            </MenuItem>
            <MenuItem
              icon={Power}
              onSelect={() => duty.run({ riderId: rider.id, onDuty: !rider.onDuty }).then(roster.changed)}
            >
              {rider.onDuty ? t("Take off duty") : t("Put on duty")}
            </MenuItem>
            <MenuItem icon={LogOut} onSelect={() => setSigningOut(rider)}>
              {t("Sign out now")}
            </MenuItem>
          </>
        )}
      />
      {roster.editing && (
        <RiderDialog rider={roster.editing.member} onClose={roster.stopEditing} onSaved={roster.changed} />
      )}
      {signingOut && <SignOutDialog rider={signingOut} onClose={() => setSigningOut(undefined)} />}
      {scheduled && (
        <ShiftsDialog
          rider={scheduled}
          onClose={() => setScheduledId(undefined)}
          onChanged={roster.changed}
        />
      )}
    </>
  );
}

function Status({ archived, onDuty, stale, farAway, positionAt }: Rider) {
  if (!onDuty) return <Badge>{archived ? t("Archived") : t("Off duty")}</Badge>;
  if (farAway) return <Badge tone="warn">{t("Far away: no new orders")}</Badge>;
  if (stale) return <Badge tone="warn">{t("Stale: no new orders")}</Badge>;
  return <Badge tone="good">{positionAt ? t("On duty") : t("On duty, followed by taps")}</Badge>;
}
