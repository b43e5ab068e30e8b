import { FlaskConical } from "lucide-react";
import { useState, type FormEvent } from "react";
import { Button, SelectField, TextField } from "@/ui";
import type { Stage, WhatIfInput } from "./documents";
import styles from "./history.module.css";
import { ALGORITHMS } from "./labels";

type Weight = keyof Stage["weights"];

const WEIGHTS: [Weight, string][] = [
  ["perKm", "Cost of a km"],
  ["perWaitMinute", "A minute’s waiting"],
  ["perDeliveryMinute", "A minute to the door"],
  ["overtime", "A very late order"],
  ["refusal", "Refusal multiplier"],
];

interface WhatIfFormProps {
  stage: Stage;
  busy: boolean;
  /** The server's objection to the field at this path of the input, if it had one. */
  errorFor: (path: string) => string | undefined;
  onSolve: (input: WhatIfInput) => void;
}

export function WhatIfForm({ stage, busy, errorFor, onSolve }: WhatIfFormProps) {
  const [algorithm, setAlgorithm] = useState(stage.algorithm);

  function submit(event: FormEvent<HTMLFormElement>) {
    event.preventDefault();
    const form = new FormData(event.currentTarget);
    const figure = (name: string) => (form.get(name) ? Number(form.get(name)) : null);
    onSolve({
      algorithm,
      seconds: figure("seconds"),
      weights: Object.fromEntries(WEIGHTS.map(([name]) => [name, figure(name)])),
    });
  }

  return (
    <form className={styles.whatIfForm} onSubmit={submit}>
      <SelectField
        label="Algorithm"
        className={styles.wideFilter}
        value={algorithm}
        error={errorFor("algorithm")}
        onChange={({ target }) => setAlgorithm(target.value as Stage["algorithm"])}
      >
        {Object.entries(ALGORITHMS).map(([value, name]) => (
          <option key={value} value={value}>
            {name}
          </option>
        ))}
      </SelectField>
      {WEIGHTS.map(([name, label]) => (
        <TextField
          key={name}
          name={name}
          label={label}
          type="number"
          step="any"
          defaultValue={stage.weights[name]}
          error={errorFor(`weights.${name}`)}
        />
      ))}
      <TextField
        name="seconds"
        label="Search, seconds"
        type="number"
        step="any"
        placeholder={algorithm === stage.algorithm ? "Same work" : "Default"}
        error={errorFor("seconds")}
      />
      <Button type="submit" variant="primary" icon={FlaskConical} busy={busy}>
        Solve again
      </Button>
    </form>
  );
}
