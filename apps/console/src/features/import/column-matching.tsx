import { t } from "@/lib/i18n";
import { Card, cx, SelectField, Table } from "@/ui";
import styles from "./import.module.css";
import type { Layout, ReadOptions } from "./upload";

interface Props {
  layout: Layout;
  choices: ReadOptions["columns"];
  onChange: (choices: ReadOptions["columns"]) => void;
}

export function ColumnMatching({ layout: { columns, fields }, choices, onChange }: Props) {
  const fieldIn = (number: number) => fields.find(({ column }) => column === number)?.name;
  const rows = columns.map((column, i) => ({
    ...column,
    number: i + 1,
    name: column.name || t("Column {i}", { i: i + 1 }),
  }));

  function choose(number: number, field: string) {
    const previous = fieldIn(number);
    onChange({ ...choices, ...(previous && { [previous]: null }), ...(field && { [field]: number }) });
  }
  return (
    <Card
      title={t("Columns")}
      description={t("{count} of {total} are read. Correct any that was not understood.", {
        count: rows.filter(({ number }) => fieldIn(number)).length,
        total: rows.length,
      })}
    >
      <Table
        label={t("Columns")}
        rows={rows}
        rowKey={({ number }) => number}
        columns={[
          {
            header: t("In the file"),
            cell: ({ name, examples, number }) => (
              <div className={cx(styles.column, !fieldIn(number) && styles.unread)}>
                <strong>{name}</strong>
                <span className="muted">{examples.filter(Boolean).join(" · ")}</span>
              </div>
            ),
          },
          {
            header: t("Read as"),
            cell: ({ name, number }) => (
              <SelectField
                label={t("Read {name} as", { name })}
                hideLabel
                value={fieldIn(number) ?? ""}
                onChange={({ target }) => choose(number, target.value)}
              >
                <option value="">{t("Not read")}</option>
                {fields.map((field) => (
                  <option key={field.name} value={field.name}>
                    {field.label}
                  </option>
                ))}
              </SelectField>
            ),
          },
        ]}
      />
    </Card>
  );
}
