import { X } from "lucide-react";
import { t } from "@/lib/i18n";
import { instantIn } from "@/lib/zone-days";
import { bindFields, Button, NamedOptions, SelectField, TextField } from "@/ui";
import type { StageFilter } from "./documents";
import styles from "./history.module.css";
import { TRIGGERS } from "./labels";
import type { NamedItem } from "./use-names";

export const NO_FILTERS = { from: "", to: "", trigger: "", rider: "", merchant: "", order: "" };
export type Filters = typeof NO_FILTERS;

export const isFiltered = (filters: Filters) =>
  Object.keys(NO_FILTERS).some((name) => filters[name as keyof Filters]);

/** Times are on the zone's wall clock. */
export function toStageFilter(
  { from, to, trigger, rider, merchant, order }: Filters,
  timeZone: string,
): StageFilter {
  return {
    from: instantIn(timeZone, from),
    to: instantIn(timeZone, to),
    trigger: trigger in TRIGGERS ? (trigger as keyof typeof TRIGGERS) : null,
    riderId: rider || null,
    merchantId: merchant || null,
    orderNumber: /^\d{1,9}$/.test(order) ? Number(order) : null,
  };
}

interface StageFiltersProps {
  filters: Filters;
  riders: readonly NamedItem[];
  merchants: readonly NamedItem[];
  onChange: (changes: Partial<Filters>) => void;
}

const TRIGGER_CHOICES = Object.entries(TRIGGERS).map(([id, name]) => ({ id, name }));

export function StageFilters({ filters, riders, merchants, onChange }: StageFiltersProps) {
  const field = bindFields(filters, onChange);
  const choice = (label: string, name: keyof Filters, choices: readonly NamedItem[]) => (
    <SelectField label={label} {...field(name)}>
      <option value="">{t("Any")}</option>
      <NamedOptions items={choices} />
    </SelectField>
  );
  const time = (label: string, name: "from" | "to") => (
    <TextField label={label} type="datetime-local" className={styles.wideFilter} {...field(name)} />
  );
  return (
    <search className={styles.filters} aria-label={t("Stages")}>
      {time(t("From"), "from")}
      {time(t("Until"), "to")}
      {choice(t("Trigger"), "trigger", TRIGGER_CHOICES)}
      {choice(t("Rider"), "rider", riders)}
      {choice(t("Merchant"), "merchant", merchants)}
      <TextField
        label={t("Order number")}
        inputMode="numeric"
        placeholder={t("Any")}
        maxLength={9}
        value={filters.order}
        onChange={({ target }) => onChange({ order: target.value.replace(/\D/g, "") })}
      />
      <Button variant="ghost" icon={X} disabled={!isFiltered(filters)} onClick={() => onChange(NO_FILTERS)}>
        {t("Clear")}
      </Button>
    </search>
  );
}
