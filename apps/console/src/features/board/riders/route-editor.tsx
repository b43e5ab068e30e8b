import { useState } from "react";
import { useQuery } from "urql";
import { graphql, useAction } from "@/api";
import { t } from "@/lib/i18n";
import { Button, Notice, Row } from "@/ui";
import { ChangeEffect, EffectFields } from "../../orders/change-effect";
import type { Board } from "../board-state";
import type { BoardRider } from "../subscription";
import { useBoardView, type Select } from "../use-board-view";
import styles from "./riders.module.css";
import { moved, sequenced, stopKey } from "./sequence";
import { StopRow } from "./stop-row";

const PreviewRoute = graphql(
  `
    query PreviewRoute($riderId: ID!, $stops: [StopInput!]!) {
      previewRoute(riderId: $riderId, stops: $stops) {
        ...Effect
      }
    }
  `,
  [EffectFields],
);

const SetRoute = graphql(`
  mutation SetRoute($riderId: ID!, $stops: [StopInput!]!, $requestId: String) {
    setRoute(riderId: $riderId, stops: $stops, requestId: $requestId) {
      id
    }
  }
`);

interface RouteEditorProps {
  rider: BoardRider;
  orders: Board["orders"];
  canAct: boolean;
  onSelect: Select;
}

/** A rider's stops. Moving them makes a draft, whose effect is shown until it is confirmed or thrown away. */
export function RouteEditor({ rider, orders, canAct, onSelect }: RouteEditorProps) {
  const { view, setView } = useBoardView();
  const [draft, setDraft] = useState<string[]>();
  const stops = sequenced(rider.route, draft ?? [stopKey({ orderId: view.first, kind: "DROPOFF" })]);
  const changed = stops.some((stop, index) => stop !== rider.route[index]);
  const variables = { riderId: rider.id, stops: stops.map(({ orderId, kind }) => ({ orderId, kind })) };
  const [preview] = useQuery({ query: PreviewRoute, variables, pause: !changed });
  const { run, busy } = useAction(SetRoute, { done: t("The new sequence is set") });
  const effect = preview.fetching || preview.error ? undefined : preview.data?.previewRoute;

  const move = (from: number, to: number) => setDraft(moved(stops.map(stopKey), from, to));
  function dropDraft() {
    setDraft(undefined);
    setView({ first: "" });
  }
  async function confirm() {
    if (await run(variables)) dropDraft();
  }

  return (
    <>
      <ol className={styles.stops} aria-label={t("Stops")}>
        {stops.map((stop, index) => (
          <StopRow
            key={stopKey(stop)}
            stop={stop}
            order={orders.get(stop.orderId)}
            index={index}
            count={stops.length}
            timed={!changed}
            onMove={canAct && stops.length > 1 ? move : undefined}
            onSelect={onSelect}
          />
        ))}
      </ol>
      {changed && (
        <>
          <ChangeEffect effect={effect} error={preview.error} />
          {effect && !effect.problem && (
            <Notice tone="neutral">
              {t(
                "Its orders will be pinned, and automatic dispatch will keep this sequence until you unlock it.",
              )}
            </Notice>
          )}
          <Row justify="end">
            <Button onClick={dropDraft}>{t("Put back")}</Button>
            <Button
              variant="primary"
              busy={busy}
              disabled={!effect || effect.problem !== null}
              onClick={() => void confirm()}
            >
              {t("Confirm sequence")}
            </Button>
          </Row>
        </>
      )}
    </>
  );
}
