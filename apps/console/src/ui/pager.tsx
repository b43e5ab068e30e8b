import { t } from "@/lib/i18n";
import { Button } from "./button";
import { Row } from "./layout";

interface PagerProps {
  /** The cursor that this page follows, or "" on the newest. */
  after: string;
  pageInfo?: { hasNextPage: boolean; endCursor: string | null };
  onChange: (after: string) => void;
}

/** Page buttons for a newest-first list. */
export function Pager({ after, pageInfo, onChange }: PagerProps) {
  return (
    <Row justify="end">
      {after && <Button onClick={() => onChange("")}>{t("Newest")}</Button>}
      {pageInfo?.hasNextPage && (
        <Button onClick={() => onChange(pageInfo.endCursor ?? "")}>{t("Older")}</Button>
      )}
    </Row>
  );
}
