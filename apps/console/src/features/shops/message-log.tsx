import { useState } from "react";
import { useQuery } from "urql";
import { useRefetch } from "@/api";
import { t } from "@/lib/i18n";
import { useTimeFormat } from "@/lib/time";
import { Button, Dialog, ErrorState, Loading, Row, Table, TextArea } from "@/ui";
import { REFRESH_MS, ShopMessages } from "./documents";

const NEEDS_A_PERSON = ["FAILED", "HELD", "NEEDS_TIME", "RAISED"];

/** Each message from a merchant's shops, newest first, and what became of it. */
export function MessageLog({ merchantId }: { merchantId: string }) {
  const { dateTime } = useTimeFormat();
  const [after, setAfter] = useState<string | null>(null);
  const [shownBody, setShownBody] = useState<string>();
  const [{ data, error }, refetch] = useQuery({ query: ShopMessages, variables: { merchantId, after } });
  useRefetch(refetch, after, REFRESH_MS);
  if (!data) return error ? <ErrorState error={error} onRetry={refetch} /> : <Loading />;
  const { nodes, pageInfo } = data.shopMessages;
  return (
    <>
      <Table
        label={t("Messages from the shop")}
        rows={nodes}
        rowKey={({ number }) => number}
        empty={t("No message has come yet.")}
        columns={[
          { header: t("Received"), cell: ({ receivedAt }) => dateTime(receivedAt) },
          { header: t("Order"), cell: ({ shopOrderName }) => shopOrderName ?? "–" },
          {
            header: t("Outcome"),
            cell: ({ outcome, explanation }) =>
              NEEDS_A_PERSON.includes(outcome) ? <strong>{explanation}</strong> : explanation,
          },
          {
            header: "",
            cell: ({ body }) =>
              body && (
                <Button size="sm" onClick={() => setShownBody(body)}>
                  {t("Show")}
                </Button>
              ),
          },
        ]}
      />
      <Row justify="end">
        {after && (
          <Button size="sm" onClick={() => setAfter(null)}>
            {t("Newest")}
          </Button>
        )}
        {pageInfo.hasNextPage && (
          <Button size="sm" onClick={() => setAfter(pageInfo.endCursor)}>
            {t("Older")}
          </Button>
        )}
      </Row>
      {shownBody && (
        <Dialog wide title={t("Message")} onClose={() => setShownBody(undefined)}>
          <TextArea hideLabel label={t("Message")} readOnly rows={16} value={shownBody} />
        </Dialog>
      )}
    </>
  );
}
