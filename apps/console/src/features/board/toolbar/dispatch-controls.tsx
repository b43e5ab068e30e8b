import { Pause, Play, RefreshCw } from "lucide-react";
import { graphql, useAction } from "@/api";
import { t } from "@/lib/i18n";
import { Button } from "@/ui";
import type { BoardZone } from "../subscription";

const Reoptimize = graphql(`
  mutation Reoptimize($zoneId: ID!, $requestId: String) {
    reoptimize(zoneId: $zoneId, requestId: $requestId) {
      id
    }
  }
`);

export const SetPaused = graphql(`
  mutation SetDispatchPaused($zoneId: ID!, $paused: Boolean!, $requestId: String) {
    setDispatchPaused(zoneId: $zoneId, paused: $paused, requestId: $requestId) {
      id
    }
  }
`);

export function useReoptimize(zoneId: string) {
  const { run, busy } = useAction(Reoptimize, { done: t("Planning the routes again") });
  return { reoptimize: () => void run({ zoneId }), busy };
}

export function DispatchControls({ zone: { id, paused } }: { zone: BoardZone }) {
  const { reoptimize, busy } = useReoptimize(id);
  const pausing = useAction(SetPaused);
  return (
    <>
      <Button icon={RefreshCw} busy={busy} onClick={reoptimize}>
        {t("Re-optimize now")}
      </Button>
      <Button
        icon={paused ? Play : Pause}
        busy={pausing.busy}
        onClick={() => void pausing.run({ zoneId: id, paused: !paused })}
      >
        {paused ? t("Resume planning") : t("Pause planning")}
      </Button>
    </>
  );
}
