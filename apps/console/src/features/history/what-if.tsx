import { useState } from "react";
import { useClient, type CombinedError } from "urql";
import { errorField, errorMessage } from "@/api";
import { t } from "@/lib/i18n";
import { Loading, Notice, Stack } from "@/ui";
import { WhatIfQuery, type Stage, type WhatIf, type WhatIfInput } from "./documents";
import { WhatIfComparison } from "./what-if-comparison";
import { WhatIfForm } from "./what-if-form";

export function WhatIfView({ stage }: { stage: Stage }) {
  const client = useClient();
  const [{ busy = false, result, error }, setState] = useState<{
    busy?: boolean;
    result?: WhatIf;
    error?: CombinedError;
  }>({});

  async function solve(input: WhatIfInput) {
    setState({ busy: true });
    const answer = await client.query(WhatIfQuery, { stageId: stage.id, input });
    setState({ result: answer.data?.whatIf, error: answer.error });
  }

  const field = errorField(error);
  return (
    <Stack gap={4}>
      <p className="muted">
        {t(
          "Solve this stage again with another algorithm or other weights. Stops that riders were already bound to are left out. Nothing is saved, and no rider hears of it.",
        )}
      </p>
      <WhatIfForm
        stage={stage}
        busy={busy}
        errorFor={(path) => (field === `input.${path}` ? errorMessage(error) : undefined)}
        onSolve={(input) => void solve(input)}
      />
      {error && !field?.startsWith("input.") && <Notice tone="bad">{errorMessage(error)}</Notice>}
      {busy && <Loading label={t("Solving…")} />}
      {result && <WhatIfComparison {...result} />}
    </Stack>
  );
}
