import Link from "next/link";
import { useQuery } from "urql";
import { errorMessage, graphql, useRefetch, type ResultOf } from "@/api";
import { formatNumber } from "@/lib/format";
import { t } from "@/lib/i18n";
import { formatMinutes, minutesBetween, useTimeFormat } from "@/lib/time";
import { Card, Notice } from "@/ui";
import { stageLink } from "../history/labels";
import styles from "./orders.module.css";
import type { OrderDetail } from "./use-order";

const Assignments = graphql(`
  query OrderAssignments($id: ID!) {
    order(id: $id) {
      assignments {
        at
        chosenBy
        eta
        addedCost
        rider {
          name
        }
        stage {
          number
        }
        alternatives {
          eta
          addedCost
          rider {
            name
          }
        }
      }
    }
  }
`);

type Assignment = NonNullable<ResultOf<typeof Assignments>["order"]["assignments"]>[number];

/** Costs that are nearer than this look the same on the screen. */
const SAME_COST = 0.05;

/** Each time that the order got a rider, and why it was that one. */
export function PastAssignments({ order }: { order: OrderDetail }) {
  const { time } = useTimeFormat();
  const [{ data, error }, refetch] = useQuery({ query: Assignments, variables: { id: order.id } });
  useRefetch(refetch, `${order.rider?.id} ${order.state}`);
  const assignments = data?.order.assignments ?? [];
  if (!error && assignments.length === 0) return null;
  return (
    <Card title={t("How it got its rider")}>
      {error && <Notice tone="warn">{errorMessage(error)}</Notice>}
      <ol className={styles.assignments}>
        {assignments.map((assignment, index) => (
          <li key={index}>
            <time className="num muted">{time(assignment.at)}</time>
            <p>
              {reasonFor(assignment)}{" "}
              {assignment.stage && (
                <Link
                  href={`${stageLink(order.zoneId, assignment.stage.number)}&order=${order.id}`}
                  prefetch={false}
                >
                  {t("Stage {number}", { number: assignment.stage.number })}
                </Link>
              )}
            </p>
          </li>
        ))}
      </ol>
    </Card>
  );
}

function reasonFor({ rider, chosenBy, stage, eta, addedCost, alternatives: [next] }: Assignment): string {
  const { name } = rider;
  if (chosenBy) return t("{person} gave it to {name}.", { person: chosenBy, name });
  if (!stage) return t("The planner gave it to {name}, in a stage that is no longer kept.", { name });
  if (eta === null || addedCost === null) return t("The planner gave it to {name}.", { name });
  if (!next) return t("The planner gave it to {name}: no other rider could take it.", { name });

  const [later, dearer] = [minutesBetween(eta, next.eta), next.addedCost - addedCost];
  const values = { name, other: next.rider.name, minutes: formatMinutes(Math.abs(later)) };
  if (dearer < -SAME_COST)
    return t("The planner gave it to {name}. {other} would have added {amount} less to the cost.", {
      ...values,
      amount: formatNumber(-dearer, 1),
    });
  if (later >= 1)
    return t(
      "The planner gave it to {name}: the next best, {other}, would have delivered it {minutes} later.",
      values,
    );
  if (dearer < SAME_COST) return t("The planner gave it to {name}. {other} would have done as well.", values);
  return later <= -1
    ? t(
        "The planner gave it to {name}: {other} could have delivered it {minutes} sooner, but with more riding or by delaying other orders.",
        values,
      )
    : t(
        "The planner gave it to {name}: {other} would have been as quick, but with more riding or waiting, or by delaying other orders.",
        values,
      );
}
