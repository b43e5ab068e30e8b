import { useState } from "react";
import { useQuery, type TypedDocumentNode } from "urql";
import { useZone } from "@/session";
import { usePaging, type PageInfo } from "@/ui";

export interface RosterProps {
  /** Hides the search while the list is short, as in the set-up guide. */
  brief?: boolean;
  onChanged?: () => void;
}

type RosterQuery<Item> = TypedDocumentNode<
  { page: { nodes: Item[]; pageInfo: PageInfo } },
  { zoneId: string; archived?: boolean | null; search?: string | null; after?: string | null }
>;

/** A page of the zone's merchants or riders, and which of them is being edited. */
export function useRoster<Item>(query: RosterQuery<Item>, { brief, onChanged }: RosterProps) {
  const paging = usePaging();
  const [archived, setArchived] = useState(false);
  /** It has no member while a new one is being added. */
  const [editing, setEditing] = useState<{ member?: Item }>();
  const variables = { zoneId: useZone().id, archived, ...paging.variables };
  const [{ data, error }, refetch] = useQuery({ query, variables });
  return {
    brief,
    paging,
    archived,
    page: data?.page,
    error,
    refetch,
    editing,
    edit: (member?: Item) => setEditing({ member }),
    stopEditing: () => setEditing(undefined),
    changed: () => {
      setEditing(undefined);
      refetch();
      onChanged?.();
    },
    showArchived: (shown: boolean) => {
      setArchived(shown);
      paging.setCursors([]);
    },
  };
}
