import { useState, type ReactNode } from "react";
import { useDebounced } from "@/lib/debounce";
import { Button, Row, TextField } from "@/ui";
import styles from "./settings.module.css";

/** A search, and the cursors of the pages that have been turned. */
export function useListing() {
  const [search, setSearch] = useState("");
  const [cursors, setCursors] = useState<string[]>([]);
  const sought = useDebounced(search.trim());
  return {
    search,
    cursors,
    setCursors,
    variables: { search: sought || null, after: cursors.at(-1) ?? null },
    searchFor: (text: string) => {
      setSearch(text);
      setCursors([]);
    },
  };
}

export interface PageInfo {
  endCursor: string | null;
  hasNextPage: boolean;
}

interface ListingProps {
  listing: ReturnType<typeof useListing>;
  searchLabel: string;
  filters?: ReactNode;
  pageInfo: PageInfo | undefined;
  children: ReactNode;
}

export function Listing({
  listing: { search, searchFor, cursors, setCursors },
  searchLabel,
  filters,
  pageInfo,
  children,
}: ListingProps) {
  const next = pageInfo?.hasNextPage && pageInfo.endCursor;
  return (
    <>
      <Row wrap>
        <TextField
          type="search"
          hideLabel
          label={searchLabel}
          placeholder={searchLabel}
          className={styles.search}
          value={search}
          onChange={(event) => searchFor(event.target.value)}
        />
        {filters}
      </Row>
      {children}
      {(next || cursors.length > 0) && (
        <Row justify="end">
          <Button disabled={cursors.length === 0} onClick={() => setCursors(cursors.slice(0, -1))}>
            Previous
          </Button>
          <Button disabled={!next} onClick={() => next && setCursors([...cursors, next])}>
            Next
          </Button>
        </Row>
      )}
    </>
  );
}
