import { useState } from "react";
import { useQuery } from "urql";
import { Badge } from "@/ui";
import { Named } from "../settings/query-table";
import { Merchants, type Merchant } from "./documents";
import { MemberTools } from "./member-tools";
import { MerchantDialog } from "./merchant-dialog";
import { RosterTable, type RosterProps } from "./roster-table";
import { useRoster } from "./use-roster";

const MODES = {
  OPEN: <Badge tone="good">Open</Badge>,
  BUSY: <Badge tone="warn">Busy</Badge>,
  PAUSED: <Badge tone="bad">Paused</Badge>,
};

export function MerchantList({ brief, onChanged }: RosterProps) {
  const roster = useRoster();
  const [{ data, error }, refetch] = useQuery({ query: Merchants, variables: roster.variables });
  const [editing, setEditing] = useState<{ merchant?: Merchant }>();

  function changed() {
    setEditing(undefined);
    refetch();
    onChanged?.();
  }

  return (
    <>
      <RosterTable
        kind="merchant"
        roster={roster}
        brief={brief}
        page={data?.merchants}
        error={error}
        onRetry={refetch}
        onAdd={() => setEditing({})}
        columns={[
          { header: "Merchant", cell: ({ name, address }) => <Named name={name} detail={address} /> },
          { header: "Phone", cell: ({ phone }) => phone ?? "–" },
          {
            header: "Status",
            cell: ({ mode, archived }) => (archived ? <Badge>Archived</Badge> : MODES[mode]),
          },
        ]}
        tools={(merchant) => (
          <MemberTools
            kind="merchant"
            member={merchant}
            onEdit={() => setEditing({ merchant })}
            onChanged={changed}
          />
        )}
      />
      {editing && <MerchantDialog {...editing} onClose={() => setEditing(undefined)} onSaved={changed} />}
    </>
  );
}
