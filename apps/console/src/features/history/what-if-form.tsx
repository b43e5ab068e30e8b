import { FlaskConical } from "lucide-react";
import { t } from "@/lib/i18n";
import { Button, Form, Options, SelectField, TextField, useFields } from "@/ui";
import type { Stage, WhatIfInput } from "./documents";
import styles from "./history.module.css";
import { ALGORITHMS } from "./labels";

type Weight = keyof Stage["weights"];

const WEIGHTS: [Weight, string][] = [
  ["perKm", t("Cost of a km")],
  ["perWaitMinute", t("A minute’s waiting")],
  ["perDeliveryMinute", t("A minute to the door")],
  ["overtime", t("A very late order")],
  ["refusal", t("Refusal multiplier")],
];

interface WhatIfFormProps {
  stage: Stage;
  busy: boolean;
  /** The server's error for the input field at this path. */
  errorFor: (path: string) => string | undefined;
  onSolve: (input: WhatIfInput) => void;
}

export function WhatIfForm({ stage, busy, errorFor, onSolve }: WhatIfFormProps) {
  const weights = Object.fromEntries(
    WEIGHTS.map(([name]) => [`weights.${name}`, String(stage.weights[name])]),
  );
  const { values, field } = useFields<string>(
    { algorithm: stage.algorithm, seconds: "", ...weights },
    { errorFor },
  );
  const algorithm = values.algorithm as Stage["algorithm"];

  function submit() {
    const number = (path: string) => (values[path] ? Number(values[path]) : null);
    onSolve({
      algorithm,
      seconds: number("seconds"),
      weights: Object.fromEntries(WEIGHTS.map(([name]) => [name, number(`weights.${name}`)])),
    });
  }

  return (
    <Form onSubmit={submit}>
      <div className={styles.whatIfForm}>
        <SelectField label={t("Algorithm")} className={styles.wideFilter} {...field("algorithm")}>
          <Options labels={ALGORITHMS} />
        </SelectField>
        {WEIGHTS.map(([name, label]) => (
          <TextField
            key={name}

            label={label}
            type="number"
            step="any"
            {...field(`weights.${name}`)}
          />
        ))}
        <TextField
          label={t("Search, seconds")}
          type="number"
          step="any"
          placeholder={algorithm === stage.algorithm ? t("Same work") : t("Default")}
          {...field("seconds")}
        />
        <Button type="submit" variant="primary" icon={FlaskConical} busy={busy}>
          {t("Solve again")}
        </Button>
      </div>
    </Form>
  );
}
