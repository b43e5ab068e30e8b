import { Plus, Upload } from "lucide-react";
import { Button, Checkbox, EmptyState, LinkButton, Row } from "@/ui";
import { Listing, type PageInfo } from "../settings/listing";
import { QueryTable, type QueryTableProps } from "../settings/query-table";
import { KINDS, type Kind, type Member } from "./kinds";
import type { useRoster } from "./use-roster";

export interface RosterProps {
  /** Leaves out the search, for a list that has only just been begun. */
  brief?: boolean;
  onChanged?: () => void;
}

interface RosterTableProps<Item> extends Omit<QueryTableProps<Item>, "label" | "rows" | "empty"> {
  kind: Kind;
  roster: ReturnType<typeof useRoster>;
  page: { nodes: Item[]; pageInfo: PageInfo } | undefined;
  brief?: boolean;
  onAdd: () => void;
}

export function RosterTable<Item extends Member>({
  kind,
  roster,
  page,
  brief,
  onAdd,
  ...query
}: RosterTableProps<Item>) {
  const { label, icon, advice } = KINDS[kind];
  const adding = (
    <Row wrap style={{ marginLeft: brief ? 0 : "auto" }}>
      <Button variant={brief && page?.nodes.length ? "secondary" : "primary"} icon={Plus} onClick={onAdd}>
        Add a {kind}
      </Button>
      <LinkButton href={`/import?kind=${kind}s`} prefetch={false} icon={Upload}>
        Import a spreadsheet
      </LinkButton>
    </Row>
  );
  const table = (
    <QueryTable
      {...query}
      label={label}
      rows={page?.nodes}
      empty={
        roster.filtered ? (
          `No ${kind} matches. Change the search or the filter.`
        ) : (
          <EmptyState icon={icon} title={`No ${kind} yet`}>
            {advice}
          </EmptyState>
        )
      }
    />
  );
  if (brief && !page?.pageInfo.hasNextPage && !roster.filtered && roster.listing.cursors.length === 0)
    return (
      <>
        {adding}
        {table}
      </>
    );
  return (
    <Listing
      listing={roster.listing}
      searchLabel={`Search ${kind}s`}
      pageInfo={page?.pageInfo}
      filters={
        <>
          <Checkbox label="Archived" checked={roster.archived} onChange={roster.showArchived} />
          {adding}
        </>
      }
    >
      {table}
    </Listing>
  );
}
