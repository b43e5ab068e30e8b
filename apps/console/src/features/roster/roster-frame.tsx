import { Plus, Upload } from "lucide-react";
import { useState, type ComponentProps } from "react";
import { useZone } from "@/session";
import { Button, Checkbox, LinkButton, Row } from "@/ui";
import { Listing, useListing } from "../settings/listing";

/** What a list of merchants or riders is asking for. */
export function useRoster() {
  const listing = useListing();
  const [archived, setArchived] = useState(false);
  return {
    listing,
    archived,
    filtered: archived || listing.search !== "",
    variables: { zoneId: useZone().id, archived, ...listing.variables },
    showArchived: (shown: boolean) => {
      setArchived(shown);
      listing.setCursors([]);
    },
  };
}

interface RosterFrameProps extends Pick<ComponentProps<typeof Listing>, "pageInfo" | "children"> {
  kind: "merchant" | "rider";
  roster: ReturnType<typeof useRoster>;
  /** Leaves out the search, for a list that has only just been begun. */
  brief?: boolean;
  onAdd: () => void;
}

export function RosterFrame({ kind, roster, brief, onAdd, pageInfo, children }: RosterFrameProps) {
  const adding = (
    <Row style={{ marginLeft: brief ? 0 : "auto" }}>
      <Button variant="primary" icon={Plus} onClick={onAdd}>
        Add a {kind}
      </Button>
      <LinkButton href={`/import?kind=${kind}s`} prefetch={false} icon={Upload}>
        Import a spreadsheet
      </LinkButton>
    </Row>
  );
  if (brief && !pageInfo?.hasNextPage && !roster.filtered && roster.listing.cursors.length === 0)
    return (
      <>
        {adding}
        {children}
      </>
    );
  return (
    <Listing
      listing={roster.listing}
      searchLabel={`Search ${kind}s`}
      pageInfo={pageInfo}
      filters={
        <>
          <Checkbox label="Archived" checked={roster.archived} onChange={roster.showArchived} />
          {adding}
        </>
      }
    >
      {children}
    </Listing>
  );
}
