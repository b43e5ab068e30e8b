import { Button } from "./button";
import { Row } from "./layout";

interface PagerProps {
  /** The cursor that this page follows, or "" on the newest. */
  after: string;
  pageInfo?: { hasNextPage: boolean; endCursor: string | null };
  onTurn: (after: string) => void;
}

/** Turns the pages of a list that has the newest first. */
export function Pager({ after, pageInfo, onTurn }: PagerProps) {
  return (
    <Row justify="end">
      {after && <Button onClick={() => onTurn("")}>Newest</Button>}
      {pageInfo?.hasNextPage && <Button onClick={() => onTurn(pageInfo.endCursor ?? "")}>Older</Button>}
    </Row>
  );
}
