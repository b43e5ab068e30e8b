import Link from "next/link";
import { useQuery } from "urql";
import { graphql, useAction } from "@/api";
import { t } from "@/lib/i18n";
import { useMoney } from "@/lib/money";
import { useTimeFormat } from "@/lib/time";
import { Button, Card, ErrorState, Table } from "@/ui";
import { ENTRY_KINDS } from "./entry-kinds";

const Mismatches = graphql(`
  query MoneyMismatches($zoneId: ID!, $today: String!) {
    zoneMoney(zoneId: $zoneId, from: $today, to: $today) {
      mismatches {
        order {
          id
          number
          placedAt
          merchant {
            name
          }
        }
        differences {
          kind
          amount
          riderName
        }
      }
    }
  }
`);

const PostDifferences = graphql(`
  mutation PostOrderDifferences($orderId: ID!, $requestId: String) {
    postOrderDifferences(orderId: $orderId, requestId: $requestId) {
      id
    }
  }
`);

interface MismatchListProps {
  zoneId: string;
  today: string;
  canAct: boolean;
  onPosted: () => void;
}

/** The orders whose entries disagree with them. With none, it shows nothing. */
export function MismatchList({ zoneId, today, canAct, onPosted }: MismatchListProps) {
  const [{ data, error }, refetch] = useQuery({ query: Mismatches, variables: { zoneId, today } });
  const post = useAction(PostDifferences, { done: t("Saved") });
  const { format } = useMoney();
  const { date } = useTimeFormat();
  if (error) return <ErrorState error={error} onRetry={refetch} />;
  if (!data?.zoneMoney.mismatches.length) return null;

  async function postFor(orderId: string) {
    await post.run({ orderId });
    refetch();
    onPosted();
  }

  const title = t("Orders whose entries do not add up");
  return (
    <Card
      title={title}
      description={t("Posting adds the difference to today’s statements, and changes no earlier entry.")}
    >
      <Table
        label={title}
        rows={data.zoneMoney.mismatches}
        rowKey={({ order }) => order.id}
        columns={[
          {
            header: t("Order"),
            cell: ({ order }) => (
              <>
                <Link href={{ pathname: "/order", query: { id: order.id } }}>#{order.number}</Link>{" "}
                <bdi>{order.merchant.name}</bdi>
                <div className="muted">{date(order.placedAt)}</div>
              </>
            ),
          },
          {
            header: t("Difference"),
            cell: ({ differences }) =>
              differences.map(({ kind, amount, riderName }, index) => (
                <div key={index}>
                  {ENTRY_KINDS[kind]} {format(amount)} <bdi className="muted">{riderName}</bdi>
                </div>
              )),
          },
          {
            header: "",
            numeric: true,
            cell: ({ order }) =>
              canAct && (
                <Button size="sm" busy={post.busy} onClick={() => void postFor(order.id)}>
                  {t("Post")}
                </Button>
              ),
          },
        ]}
      />
    </Card>
  );
}
