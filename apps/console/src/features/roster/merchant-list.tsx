import { Users } from "lucide-react";
import { useState } from "react";
import { Badge, MenuItem, NameCell } from "@/ui";
import { StaffDialog } from "../people/staff-dialog";
import { Merchants, type Merchant } from "./documents";
import { MerchantDialog } from "./merchant-dialog";
import { RosterTable } from "./roster-table";
import { useRoster, type RosterProps } from "./use-roster";

const MODES = {
  OPEN: <Badge tone="good">Open</Badge>,
  BUSY: <Badge tone="warn">Busy</Badge>,
  PAUSED: <Badge tone="bad">Paused</Badge>,
};

export function MerchantList(props: RosterProps) {
  const roster = useRoster(Merchants, props);
  const [staffOf, setStaffOf] = useState<Merchant>();
  return (
    <>
      <RosterTable
        kind="merchant"
        roster={roster}
        columns={[
          { header: "Merchant", cell: ({ name, address }) => <NameCell name={name} detail={address} /> },
          { header: "Phone", cell: ({ phone }) => phone ?? "–" },
          {
            header: "Status",
            cell: ({ mode, archived }) => (archived ? <Badge>Archived</Badge> : MODES[mode]),
          },
        ]}
        menu={(merchant) => (
          <MenuItem icon={Users} onSelect={() => setStaffOf(merchant)}>
            Staff
          </MenuItem>
        )}
      />
      {staffOf && <StaffDialog merchant={staffOf} onClose={() => setStaffOf(undefined)} />}
      {roster.editing && (
        <MerchantDialog
          merchant={roster.editing.member}
          onClose={roster.stopEditing}
          onSaved={roster.changed}
        />
      )}
    </>
  );
}
