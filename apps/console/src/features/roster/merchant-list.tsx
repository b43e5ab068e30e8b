import { Archive, ArchiveRestore, Ellipsis, Pencil, Store, Tablet } from "lucide-react";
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
import { Named } from "../settings/listing";
import { Merchants, UpdateMerchant, type Merchant } from "./documents";
import { MerchantDialog } from "./merchant-dialog";
import { RosterFrame, useRoster } from "./roster-frame";

const MODES = {
  OPEN: <Badge tone="good">Open</Badge>,
  BUSY: <Badge tone="warn">Busy</Badge>,
  PAUSED: <Badge tone="bad">Paused</Badge>,
};

export function MerchantList({ brief, onChanged }: { brief?: boolean; onChanged?: () => void }) {
  const roster = useRoster();
  const [{ data, error }, refetch] = useQuery({ query: Merchants, variables: roster.variables });
  const [editing, setEditing] = useState<{ merchant?: Merchant }>();
  const update = useAction(UpdateMerchant);

  function changed() {
    setEditing(undefined);
    refetch();
    onChanged?.();
  }

  function tools(merchant: Merchant) {
    const { id, name, archived } = merchant;
    return (
      <Row justify="end">
        {!archived && <InviteButton access={{ name, role: "MERCHANT", merchantId: id }} />}
        {!archived && (
          <LinkButton size="sm" icon={Tablet} href={`/merchant?id=${id}`} target="_blank" prefetch={false}>
            Open their screen
          </LinkButton>
        )}
        <Menu trigger={<IconButton icon={Ellipsis} label={`Actions for ${name}`} />}>
          <MenuItem icon={Pencil} onSelect={() => setEditing({ merchant })}>
            Edit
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
        kind="merchant"
        roster={roster}
        brief={brief}
        pageInfo={data?.merchants.pageInfo}
        onAdd={() => setEditing({})}
      >
        {error ? (
          <ErrorState error={error} onRetry={refetch} />
        ) : !data ? (
          <Loading />
        ) : (
          <Table
            label="Merchants"
            rows={data.merchants.nodes}
            rowKey={({ id }) => id}
            empty={
              roster.filtered ? (
                "No merchant matches. Change the search or the filter."
              ) : (
                <EmptyState icon={Store} title="No merchant yet">
                  Add each kitchen or shop that riders collect from.
                </EmptyState>
              )
            }
            columns={[
              { header: "Merchant", cell: ({ name, address }) => <Named name={name} detail={address} /> },
              { header: "Phone", cell: ({ phone }) => phone ?? "–" },
              {
                header: "Status",
                cell: ({ mode, archived }) => (archived ? <Badge>Archived</Badge> : MODES[mode]),
              },
              { header: "", cell: tools },
            ]}
          />
        )}
      </RosterFrame>
      {editing && <MerchantDialog {...editing} onClose={() => setEditing(undefined)} onSaved={changed} />}
    </>
  );
}
