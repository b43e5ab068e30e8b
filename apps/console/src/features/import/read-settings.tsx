import { t } from "@/lib/i18n";
import { Card, SelectField, TextField } from "@/ui";
import styles from "./import.module.css";
import { type ImportReport, type ReadOptions } from "./upload";

interface Props {
  report: ImportReport;
  options: ReadOptions;
  timeZone: string;
  onChange: (changes: ReadOptions) => void;
}

type Setting = Exclude<keyof ReadOptions, "columns">;
type Choice = readonly [value: string, label: string];

const LABELS: Record<Setting, string> = {
  kind: t("The file lists"),
  sheet: t("Sheet"),
  encoding: t("Encoding"),
  timezone: t("Time zone"),
  date: t("Date, if it has only times"),
  dateOrder: t("Dates like 03/04/2026"),
  coordinateOrder: t("Coordinate pairs"),
};

/** Tells the user which control fixes a refused file. */
export function remedyFor(setting: keyof ReadOptions): string {
  return setting === "columns"
    ? t("Under “Columns”, choose what each is read as.")
    : t("Set “{setting}”.", { setting: LABELS[setting] });
}

const DATE_ORDERS: Choice[] = [
  ["dmy", t("Day first")],
  ["mdy", t("Month first")],
  ["ymd", t("Year first")],
];
const COORDINATE_ORDERS: Choice[] = [
  ["lat-lon", t("Latitude first")],
  ["lon-lat", t("Longitude first")],
];
const ENCODINGS: Choice[] = Object.entries({
  "utf-8": t("Unicode"),
  "windows-1252": t("Western European"),
  "windows-1250": t("Central European"),
  "windows-1251": t("Cyrillic"),
  "windows-1253": t("Greek"),
  "windows-1254": t("Turkish"),
  "windows-1255": t("Hebrew"),
  "windows-1256": t("Arabic"),
  "windows-874": t("Thai"),
  gb18030: t("Simplified Chinese"),
  big5: t("Traditional Chinese"),
  shift_jis: t("Japanese"),
  "euc-kr": t("Korean"),
  macintosh: t("Mac"),
  cp850: "DOS",
}).map(([name, label]) => [name, `${label} (${name})`]);

const asChoices = (names: readonly string[]) => names.map((name): Choice => [name, name]);

/** The label of the default option, which names the detected value. */
const automatic = (chosen?: string, found?: string) =>
  found && !chosen ? t("Automatic: {found}", { found }) : t("Automatic");

export function ReadSettings({ report: { layout, refusal }, options, timeZone, onChange }: Props) {
  const bind = (setting: Setting) => ({
    value: options[setting] ?? "",
    error: refusal?.setting === setting ? t("Set this to go on.") : undefined,
    onChange: ({ target }: { target: { value: string } }) => {
      // Column numbers mean nothing in another table.
      const isOtherTable = setting === "kind" || setting === "sheet";
      onChange({ [setting]: target.value || undefined, ...(isOtherTable && { columns: undefined }) });
    },
  });
  const select = (setting: Setting, choices: Choice[], unset = t("Automatic")) => (
    <SelectField label={LABELS[setting]} {...bind(setting)}>
      {[["", unset], ...choices].map(([value, text]) => (
        <option key={value} value={value}>
          {text}
        </option>
      ))}
    </SelectField>
  );
  const sheets = layout?.sheets ?? [];
  return (
    <Card title={t("How to read it")}>
      <div className={styles.settings}>
        {select(
          "kind",
          Object.entries({ orders: t("Orders"), merchants: t("Merchants"), riders: t("Riders") }),
          automatic(options.kind, layout?.kind),
        )}
        {sheets.length > 0
          ? select("sheet", asChoices(sheets), automatic(options.sheet, layout?.sheet))
          : select("encoding", ENCODINGS)}
        {select("timezone", asChoices(["UTC", ...Intl.supportedValuesOf("timeZone")]), timeZone)}
        <TextField label={LABELS.date} type="date" {...bind("date")} />
        {select("dateOrder", DATE_ORDERS)}
        {select("coordinateOrder", COORDINATE_ORDERS)}
      </div>
    </Card>
  );
}
