/** The options that settle a file which can be read in more than one way. Each front end has its own names for them. */
export type Setting =
  | "encoding"
  | "sheet"
  | "columns"
  | "date"
  | "dateOrder"
  | "timezone"
  | "coordinateOrder"
  | "currency"
  | "allowAddresses";

/** Something assumed or passed over, which the user should know about. */
export interface Warning {
  message: string;
  setting?: Setting;
}

/** A file that cannot be read as a whole. The message is for the user. */
export class ImportError extends Error {
  override name = "ImportError";

  constructor(
    message: string,
    readonly setting?: Setting,
  ) {
    super(message);
  }
}

/** A cell's text for a message: quoted, on one line, and short. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 59)}…` : text);
}

/** "Row 4", "Rows 4 and 5", or the first few of many. */
export function nameRows(rows: readonly number[]): string {
  const named = rows.length > 6 ? [...rows.slice(0, 5), `${rows.length - 5} more`] : rows;
  return `${rows.length === 1 ? "Row" : "Rows"} ${listOf(named.map(String))}`;
}

export function listOf(items: readonly string[]): string {
  return items.length < 2 ? items.join("") : `${items.slice(0, -1).join(", ")} and ${items.at(-1)}`;
}
