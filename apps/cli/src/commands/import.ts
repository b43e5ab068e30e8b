import { once } from "node:events";
import { InvalidArgumentError, Option, type Command } from "commander";
import { currencyByCode, FILE_KINDS, type Currency, type FileKind, type ReadOptions } from "#importer";
import { readInputFile } from "../input-file.js";
import { LocalMap } from "../local-map.js";
import { readRecords } from "../read-records.js";
import {
  addTableOptions,
  readOptionsOf,
  printProblems,
  withOptionHint,
  type TableFlags,
} from "../table-options.js";
import type { Destination } from "../upload.js";

interface Options extends TableFlags, Destination {
  dryRun?: boolean;
  kind?: FileKind;
  currency?: Currency;
}

const TIMES = [
  "placedAt",
  "readyAt",
  "deliverFrom",
  "dueAt",
  "pickedUpAt",
  "deliveredAt",
  "shiftStart",
  "shiftEnd",
];
const LINES_A_WRITE = 1000;

export function register(program: Command): void {
  const command = program
    .command("import")
    .description("Read orders, merchants or riders from a CSV, TSV or xlsx file into a zone.")
    .argument("<file>", "the spreadsheet")
    .option("--dry-run", "print a JSON line for each row, and store nothing; needs no server")
    .addOption(
      new Option("--kind <kind>", "what the file lists (default: by its columns)").choices(FILE_KINDS),
    )
    .addOption(
      new Option("--server <url>", "the running Tiffin").env("TIFFIN_URL").default("http://127.0.0.1:4000"),
    )
    .addOption(new Option("--key <key>", "an administrator's or a dispatcher's API key").env("TIFFIN_KEY"))
    .option("--zone <zone>", "the zone's name or id (default: the only one)");
  addTableOptions(command)
    .option("--currency <code>", "of the amounts in a dry run, such as KWD", currencyOf)
    .addHelpText(
      "after",
      `
Examples:
  tiffin import orders.xlsx --dry-run --timezone America/Bogota
  tiffin import export.csv --dry-run --data-dir .tiffin/data
  TIFFIN_KEY=… tiffin import merchants.csv --zone Centre

The exit status is 1 if any row was rejected. The other rows are still read.`,
    )
    .action(run);
}

function currencyOf(code: string): Currency {
  const currency = currencyByCode(code);
  if (currency) return currency;
  throw new InvalidArgumentError("It must be a currency's three-letter code, such as EUR.");
}

async function run(file: string, options: Options): Promise<void> {
  const bytes = await readInputFile(file);
  const readOptions = { ...readOptionsOf(options), kind: options.kind };
  const faults = await withOptionHint<Parameters<typeof printProblems>[0]>(() =>
    options.dryRun ? printRecords(bytes, readOptions, options) : store(bytes, readOptions, options),
  );
  printProblems(faults);
  if (faults.rejected.length > 0) process.exitCode = 1;
}

async function printRecords(bytes: Uint8Array, options: ReadOptions, { dataDir, currency }: Options) {
  const map = dataDir === undefined ? undefined : await LocalMap.open(dataDir);
  const reading = await readRecords(bytes, { ...options, currency }, map);
  for (let start = 0; start < reading.records.length; start += LINES_A_WRITE) {
    const lines = reading.records.slice(start, start + LINES_A_WRITE).map(jsonLine);
    if (!process.stdout.write(lines.join(""))) await once(process.stdout, "drain");
  }
  return reading;
}

/** The row's number is left out, so that a file prints the same with or without a title and empty rows. */
function jsonLine({ row: _row, ...record }: { row: number }): string {
  const fields: Record<string, unknown> = record;
  for (const name of TIMES) {
    const time = fields[name];
    if (typeof time === "number") fields[name] = new Date(time).toISOString().replace(".000Z", "Z");
  }
  return `${JSON.stringify(fields)}\n`;
}

async function store(bytes: Uint8Array, options: ReadOptions, flags: Options) {
  if (flags.dataDir !== undefined || flags.currency)
    console.error(
      "Warning: --data-dir and --currency are for a dry run. The zone's own map and currency are used.",
    );
  const { upload } = await import("../upload.js");
  const result = await upload(bytes, options, flags);
  console.log(JSON.stringify(result.counts));
  return result;
}
