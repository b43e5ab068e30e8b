import { sentenceCase } from "@/lib/format";
import { Card, SelectField, TextField } from "@/ui";
import styles from "./import.module.css";
import { KINDS, type ImportReport, type ReadOptions } from "./upload";

interface Props {
  report: ImportReport;
  options: ReadOptions;
  timeZone: string;
  onChange: (changes: ReadOptions) => void;
}

type Setting = Exclude<keyof ReadOptions, "columns">;
type Choice = readonly [value: string, label: string];

const LABELS: Record<Setting, string> = {
  kind: "The file lists",
  sheet: "Sheet",
  encoding: "Encoding",
  timezone: "Time zone",
  date: "Date, if it has only times",
  dateOrder: "Dates like 03/04/2026",
  coordinateOrder: "Coordinate pairs",
};

/** Tells the user which control fixes a refused file. */
export function remedyFor(setting: keyof ReadOptions): string {
  return setting === "columns"
    ? "Under “Columns”, choose what each is read as."
    : `Set “${LABELS[setting]}”.`;
}

const DATE_ORDERS: Choice[] = [
  ["dmy", "Day first"],
  ["mdy", "Month first"],
  ["ymd", "Year first"],
];
const COORDINATE_ORDERS: Choice[] = [
  ["lat-lon", "Latitude first"],
  ["lon-lat", "Longitude first"],
];
const ENCODINGS: Choice[] = Object.entries({
  "utf-8": "Unicode",
  "windows-1252": "Western European",
  "windows-1250": "Central European",
  "windows-1251": "Cyrillic",
  "windows-1253": "Greek",
  "windows-1254": "Turkish",
  "windows-1255": "Hebrew",
  "windows-1256": "Arabic",
  "windows-874": "Thai",
  gb18030: "Simplified Chinese",
  big5: "Traditional Chinese",
  shift_jis: "Japanese",
  "euc-kr": "Korean",
  macintosh: "Mac",
  cp850: "DOS",
}).map(([name, label]) => [name, `${label} (${name})`]);

const asChoices = (names: readonly string[]) => names.map((name): Choice => [name, name]);

/** The label of the default option, which names the detected value. */
const automatic = (chosen?: string, found?: string) =>
  found && !chosen ? `Automatic: ${found}` : "Automatic";

export function ReadSettings({ report: { layout, refusal }, options, timeZone, onChange }: Props) {
  const bind = (setting: Setting) => ({
    value: options[setting] ?? "",
    error: refusal?.setting === setting ? "Set this to go on." : undefined,
    onChange: ({ target }: { target: { value: string } }) => {
      // Column numbers mean nothing in another table.
      const isOtherTable = setting === "kind" || setting === "sheet";
      onChange({ [setting]: target.value || undefined, ...(isOtherTable && { columns: undefined }) });
    },
  });
  const select = (setting: Setting, choices: Choice[], unset = "Automatic") => (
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
    <Card title="How to read it">
      <div className={styles.settings}>
        {select(
          "kind",
          KINDS.map((kind) => [kind, sentenceCase(kind)]),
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
