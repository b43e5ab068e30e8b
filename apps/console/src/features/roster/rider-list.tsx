import {
  Archive,
  ArchiveRestore,
  Bike,
  CalendarClock,
  Ellipsis,
  Pencil,
  Power,
  Smartphone,
} from "lucide-react";
import { useState } from "react";
import { useQuery } from "urql";
import { useAction } from "@/api";
import {
  Badge,
  EmptyState,
  ErrorState,
  IconButton,
  LinkButton,
  Loading,
  Menu,
  MenuItem,
  Row,
  Table,
} from "@/ui";
import { InviteButton } from "../people/invitation";
import { SetOnDuty } from "../rider/documents";
import { Named } from "../settings/listing";
import { VEHICLE_NAMES } from "../settings/vehicles";
import { Riders, UpdateRider, type Rider } from "./documents";
import { RiderDialog } from "./rider-dialog";
import { RosterFrame, useRoster } from "./roster-frame";
import { ShiftsDialog, ShiftSpan } from "./shifts-dialog";

export function RiderList({ brief, onChanged }: { brief?: boolean; onChanged?: () => void }) {
  const roster = useRoster();
  const [{ data, error }, refetch] = useQuery({ query: Riders, variables: roster.variables });
  const [editing, setEditing] = useState<{ rider?: Rider }>();
  const [scheduledId, setScheduledId] = useState<string>();
  const update = useAction(UpdateRider);
  const duty = useAction(SetOnDuty);
  const scheduled = data?.riders.nodes.find(({ id }) => id === scheduledId);

  function changed() {
    setEditing(undefined);
    refetch();
    onChanged?.();
  }

  function tools(rider: Rider) {
    const { id, name, archived, onDuty } = rider;
    return (
      <Row justify="end">
        {!archived && <InviteButton access={{ name, role: "RIDER", riderId: id }} />}
        {!archived && (
          <LinkButton size="sm" icon={Smartphone} href={`/rider?id=${id}`} target="_blank" prefetch={false}>
            Open their screen
          </LinkButton>
        )}
        <Menu trigger={<IconButton icon={Ellipsis} label={`Actions for ${name}`} />}>
          <MenuItem icon={Pencil} onSelect={() => setEditing({ rider })}>
            Edit
          </MenuItem>
          <MenuItem icon={CalendarClock} disabled={archived} onSelect={() => setScheduledId(id)}>
            Shifts
          </MenuItem>
          <MenuItem
            icon={Power}
            disabled={archived}
            onSelect={() => duty.run({ riderId: id, onDuty: !onDuty }).then(changed)}
          >
            {onDuty ? "Take off duty" : "Put on duty"}
          </MenuItem>
          <MenuItem
            icon={archived ? ArchiveRestore : Archive}
            onSelect={() => update.run({ id, input: { archived: !archived } }).then(changed)}
          >
            {archived ? "Bring back" : "Archive"}
          </MenuItem>
        </Menu>
      </Row>
    );
  }

  return (
    <>
      <RosterFrame
        kind="rider"
        roster={roster}
        brief={brief}
        pageInfo={data?.riders.pageInfo}
        onAdd={() => setEditing({})}
      >
        {error ? (
          <ErrorState error={error} onRetry={refetch} />
        ) : !data ? (
          <Loading />
        ) : (
          <Table
            label="Riders"
            rows={data.riders.nodes}
            rowKey={({ id }) => id}
            empty={
              roster.filtered ? (
                "No rider matches. Change the search or the filter."
              ) : (
                <EmptyState icon={Bike} title="No rider yet">
                  Add everyone who delivers in this zone.
                </EmptyState>
              )
            }
            columns={[
              { header: "Rider", cell: ({ name, phone }) => <Named name={name} detail={phone} /> },
              {
                header: "Vehicle",
                cell: ({ vehicle, capacity }) => `${VEHICLE_NAMES[vehicle]}, holds ${capacity}`,
              },
              { header: "Next shift", cell: ({ shifts: [next] }) => (next ? <ShiftSpan {...next} /> : "–") },
              {
                header: "Status",
                cell: ({ onDuty, archived }) =>
                  onDuty ? (
                    <Badge tone="good">On duty</Badge>
                  ) : (
                    <Badge>{archived ? "Archived" : "Off duty"}</Badge>
                  ),
              },
              { header: "", cell: tools },
            ]}
          />
        )}
      </RosterFrame>
      {editing && <RiderDialog {...editing} onClose={() => setEditing(undefined)} onSaved={changed} />}
      {scheduled && (
        <ShiftsDialog rider={scheduled} onClose={() => setScheduledId(undefined)} onChanged={changed} />
      )}
    </>
  );
}
