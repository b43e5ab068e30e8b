import { useState } from "react";
import { useZone } from "@/session";
import { useListing } from "../settings/listing";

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
