import { Plus, X } from "lucide-react";
import { t } from "@/lib/i18n";
import { Button, Card, IconButton, Row, TextField } from "@/ui";
import { ChoiceSetting, NumberSetting, useSettings } from "./controls";
import type { Settings } from "./documents";
import type { Span } from "./draft";
import styles from "./zone.module.css";

const ALGORITHMS: Record<Settings["algorithm"], [name: string, advice: string]> = {
  LNS: [
    t("Neighbourhood search (recommended)"),
    t("Improves on the current plan. The best for a live zone of any size."),
  ],
  SOONEST: [t("Soonest rider"), t("Each order goes at once, alone, to whoever can deliver it soonest.")],
  CLUSTER_GA: [
    t("Clustered genetic"),
    t("The paper’s method: a genetic algorithm that starts from clusters of orders."),
  ],
  GA: [t("Genetic"), t("The same from a random start. For comparison.")],
  CLUSTER_GA_NO_PREP: [
    t("Clustered genetic, ignoring prep times"),
    t("Plans as if food were ready when ordered. For comparison."),
  ],
  ANNEALING: [t("Simulated annealing"), t("For comparison.")],
  EXACT: [t("Exact"), t("Proves the best plan, for a handful of orders only.")],
};

const NAMES = Object.fromEntries(Object.entries(ALGORITHMS).map(([algorithm, [name]]) => [algorithm, name]));

export function AlgorithmSection() {
  const { values, parameters } = useSettings();
  const [, advice] = ALGORITHMS[values.algorithm as Settings["algorithm"]];
  const peaks = values.peakHours as Span[];
  return (
    <Card title={t("Algorithm")}>
      <ChoiceSetting path="algorithm" label={t("Search method")} options={NAMES} hint={advice} />
      {parameters.map(({ name, description, min, max, default: usual }) => {
        const typed = values[`parameters.${name}`];
        return (
          <div key={name} className={styles.parameter}>
            <p>
              {description} <span className="muted">{t("From {min} to {max}.", { min, max })}</span>
            </p>
            <NumberSetting path={`parameters.${name}`} label={name} placeholder={String(usual)} />
            {peaks.length > 0 && (
              <NumberSetting
                path={`peakParameters.${name}`}
                label={t("{name} at peak", { name })}
                placeholder={typeof typed === "string" && typed ? typed : String(usual)}
              />
            )}
          </div>
        );
      })}
      <PeakHours peaks={peaks} />
    </Card>
  );
}

function PeakHours({ peaks }: { peaks: Span[] }) {
  const { edit, problems, parameters } = useSettings();
  const end = (index: number, side: keyof Span) => (
    <TextField
      label={t("Peak {index} {side, select, from {begins} other {ends}}", { index: index + 1, side })}
      type="time"
      value={peaks[index]![side]}
      error={problems[`peakHours.${index}.${side}`]}
      onChange={(event) =>
        edit({ peakHours: peaks.with(index, { ...peaks[index]!, [side]: event.target.value }) })
      }
    />
  );
  return (
    <div className={styles.peaks}>
      <div>
        <h3>{t("Peak hours")}</h3>
        <p className="muted">
          {parameters.length > 0
            ? t("In these hours, on the zone’s clock, the parameters may have other values.")
            : t("They matter only to an algorithm with parameters. This one has none.")}
        </p>
      </div>
      {peaks.map((_, index) => (
        <Row key={index} align="start">
          {end(index, "from")}
          {end(index, "to")}
          <IconButton
            icon={X}
            label={t("Remove peak {index}", { index: index + 1 })}
            onClick={() => edit({ peakHours: peaks.toSpliced(index, 1) })}
          />
        </Row>
      ))}
      <Button
        icon={Plus}
        onClick={() =>
          edit({
            peakHours: [
              ...peaks,
              peaks.length ? { from: "18:00", to: "21:00" } : { from: "11:30", to: "14:00" },
            ],
          })
        }
      >
        {t("Add peak hours")}
      </Button>
    </div>
  );
}
