import { t } from "@/lib/i18n";
import { addDays } from "@/lib/zone-days";
import { Row, Segmented, TextField } from "@/ui";

interface Range {
  from: string;
  to: string;
}

const PRESETS = [
  { value: "1", label: t("Today") },
  { value: "7", label: t("{count, plural, one {# day} other {# days}}", { count: 7 }) },
  { value: "30", label: t("{count, plural, one {# day} other {# days}}", { count: 30 }) },
  { value: "90", label: t("{count, plural, one {# day} other {# days}}", { count: 90 }) },
];

export function RangePicker({
  range,
  today,
  onChange,
}: {
  range: Range;
  today: string;
  onChange: (range: Range) => void;
}) {
  const lastDays = (days: string) => ({ from: addDays(today, 1 - Number(days)), to: today });
  const preset = PRESETS.find(({ value }) => range.to === today && range.from === lastDays(value).from);
  const day = (label: string, end: keyof Range) => (
    <TextField
      label={label}
      hideLabel
      type="date"
      required
      value={range[end]}
      onChange={({ target }) => target.value && onChange({ ...range, [end]: target.value })}
    />
  );
  return (
    <Row wrap gap={3}>
      <Segmented
        label={t("Days")}
        value={preset?.value ?? ""}
        items={PRESETS}
        onChange={(days) => onChange(lastDays(days))}
      />
      <Row>
        {day(t("First day"), "from")}
        <span className="muted">{t("to")}</span>
        {day(t("Last day"), "to")}
      </Row>
    </Row>
  );
}
