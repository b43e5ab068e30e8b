import { useState, type ReactNode } from "react";
import { useDebounced } from "@/lib/debounce";
import { t } from "@/lib/i18n";
import { Button } from "./button";
import { TextField } from "./field";
import styles from "./form.module.css";
import { Row } from "./layout";

/** The search text, and the cursors of the pages visited so far. */
export function usePaging() {
  const [search, setSearch] = useState("");
  const [cursors, setCursors] = useState<string[]>([]);
  const debouncedSearch = useDebounced(search.trim());
  return {
    search,
    cursors,
    setCursors,
    variables: { search: debouncedSearch || null, after: cursors.at(-1) ?? null },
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

interface PagedListProps {
  paging: ReturnType<typeof usePaging>;
  searchLabel: string;
  filters?: ReactNode;
  pageInfo: PageInfo | undefined;
  children: ReactNode;
}

export function PagedList({
  paging: { search, searchFor, cursors, setCursors },
  searchLabel,
  filters,
  pageInfo,
  children,
}: PagedListProps) {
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
            {t("Previous")}
          </Button>
          <Button disabled={!next} onClick={() => next && setCursors([...cursors, next])}>
            {t("Next")}
          </Button>
        </Row>
      )}
    </>
  );
}
