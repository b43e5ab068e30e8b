import { CalendarClock, Power } from "lucide-react";
import { useState } from "react";
import { useQuery } from "urql";
import { useAction } from "@/api";
import { Badge, MenuItem } from "@/ui";
import { SetOnDuty } from "../rider/documents";
import { Named } from "../settings/query-table";
import { VEHICLE_NAMES } from "../settings/vehicles";
import { Riders, type Rider } from "./documents";
import { MemberTools } from "./member-tools";
import { RiderDialog } from "./rider-dialog";
import { RosterTable, type RosterProps } from "./roster-table";
import { ShiftsDialog, ShiftSpan } from "./shifts-dialog";
import { useRoster } from "./use-roster";

export function RiderList({ brief, onChanged }: RosterProps) {
  const roster = useRoster();
  const [{ data, error }, refetch] = useQuery({ query: Riders, variables: roster.variables });
  const [editing, setEditing] = useState<{ rider?: Rider }>();
  const [scheduledId, setScheduledId] = useState<string>();
  const duty = useAction(SetOnDuty);
  const scheduled = data?.riders.nodes.find(({ id }) => id === scheduledId);

  function changed() {
    setEditing(undefined);
    refetch();
    onChanged?.();
  }

  return (
    <>
      <RosterTable
        kind="rider"
        roster={roster}
        brief={brief}
        page={data?.riders}
        error={error}
        onRetry={refetch}
        onAdd={() => setEditing({})}
        columns={[
          { header: "Rider", cell: ({ name, phone }) => <Named name={name} detail={phone} /> },
          {
            header: "Vehicle",
            cell: ({ vehicle, capacity }) => `${VEHICLE_NAMES[vehicle]}, holds ${capacity}`,
          },
          { header: "Next shift", cell: ({ shifts: [next] }) => (next ? <ShiftSpan {...next} /> : "–") },
          { header: "Status", cell: (rider) => <Status {...rider} /> },
        ]}
        tools={(rider) => (
          <MemberTools kind="rider" member={rider} onEdit={() => setEditing({ rider })} onChanged={changed}>
            <MenuItem icon={CalendarClock} onSelect={() => setScheduledId(rider.id)}>
              Shifts
            </MenuItem>
            <MenuItem
              icon={Power}
              onSelect={() => duty.run({ riderId: rider.id, onDuty: !rider.onDuty }).then(changed)}
            >
              {rider.onDuty ? "Take off duty" : "Put on duty"}
            </MenuItem>
          </MemberTools>
        )}
      />
      {editing && <RiderDialog {...editing} onClose={() => setEditing(undefined)} onSaved={changed} />}
      {scheduled && (
        <ShiftsDialog rider={scheduled} onClose={() => setScheduledId(undefined)} onChanged={changed} />
      )}
    </>
  );
}

function Status({ archived, onDuty, stale, positionAt }: Rider) {
  if (!onDuty) return <Badge>{archived ? "Archived" : "Off duty"}</Badge>;
  if (stale) return <Badge tone="warn">Stale: no new orders</Badge>;
  return <Badge tone="good">{positionAt ? "On duty" : "On duty, followed by taps"}</Badge>;
}
