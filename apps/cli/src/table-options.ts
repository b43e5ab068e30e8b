import { InvalidArgumentError, Option, type Command } from "commander";
import {
  COORDINATE_ORDERS,
  DATE_ORDERS,
  ImportError,
  type ReadOptions,
  type Rejection,
  type Setting,
  type Warning,
} from "#importer";

export type TableFlags = Pick<
  ReadOptions,
  "timezone" | "date" | "dateOrder" | "coordinateOrder" | "encoding" | "sheet"
> & { column?: ReadOptions["columns"]; dataDir?: string };

const OPTION_HINTS: Record<Setting, string> = {
  encoding: "--encoding NAME",
  sheet: "--sheet NAME",
  columns: "--column FIELD=COLUMN",
  date: "--date YYYY-MM-DD",
  dateOrder: "--date-order dmy or --date-order mdy",
  timezone: "--timezone ZONE",
  coordinateOrder: "--coordinate-order lat-lon or --coordinate-order lon-lat",
  currency: "--currency CODE",
  allowAddresses:
    "--data-dir DIR, after adding your town's map there: tiffin map add FILE.osm.pbf --data-dir DIR",
};

/** The options that say how to read a spreadsheet, and which map has its places. */
export function addTableOptions(command: Command): Command {
  return command
    .option("--data-dir <folder>", "find addresses and roads on the map that `tiffin map add` put there")
    .optionsGroup("Reading the file:")
    .option("--timezone <zone>", "of times that name none, such as America/Bogota")
    .option("--date <YYYY-MM-DD>", "for a file that holds only times of day")
    .addOption(new Option("--date-order <order>", "how to read 03/04/2026").choices(DATE_ORDERS))
    .addOption(
      new Option("--coordinate-order <order>", "for cells that hold both coordinates").choices(
        COORDINATE_ORDERS,
      ),
    )
    .option("--encoding <name>", "of a text file, such as windows-1250 or big5")
    .option("--sheet <name>", "of a workbook")
    .option(
      "--column <field=column>",
      "a field's column, by name or by number from 1; nothing after = leaves it unread; may be repeated",
      columnChoice,
    );
}

function columnChoice(text: string, earlier: TableFlags["column"] = {}): TableFlags["column"] {
  const [, field, column] = /^(\w+)=(.*)$/s.exec(text) ?? [];
  if (!field) throw new InvalidArgumentError('It must be FIELD=COLUMN, such as placed_at="Rung up".');
  return { ...earlier, [field]: column || null };
}

export function readOptionsOf(flags: TableFlags): ReadOptions {
  const { timezone, date, dateOrder, coordinateOrder, encoding, sheet, column } = flags;
  return { timezone, date, dateOrder, coordinateOrder, encoding, sheet, columns: column };
}

/** Adds to an `ImportError` the command-line option that resolves it. */
export async function withOptionHint<Result>(read: () => Promise<Result>): Promise<Result> {
  try {
    return await read();
  } catch (error) {
    if (!(error instanceof ImportError) || !error.setting) throw error;
    throw new Error(`${error.message} Settle it with ${OPTION_HINTS[error.setting]}.`, { cause: error });
  }
}

export function printProblems({ warnings, rejected }: { warnings: Warning[]; rejected: Rejection[] }): void {
  const lines = [
    ...warnings.map(
      ({ message, setting }) =>
        `Warning: ${message}${setting ? ` To change that, give ${OPTION_HINTS[setting]}.` : ""}`,
    ),
    ...rejected.map(({ row, cause }) => `Row ${row} rejected: ${cause}.`),
  ];
  if (lines.length > 0) console.error(lines.join("\n"));
}
