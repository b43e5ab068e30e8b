import type { Warning } from "./import-error.js";
import type { Layout } from "./open-file.js";
import type { Rejection } from "./records/types.js";

/** What a server did with a file, or in a preview would do. */
export interface ImportReport {
  /** Absent if no table was found. */
  layout?: Layout;
  /** Why the file as a whole cannot be read. Nothing was stored. */
  refusal?: Warning;
  counts: {
    /** Rows that are new to the zone. */
    added: number;
    /** Rows that the zone already has. */
    known: number;
    rejected: number;
    /** Of the added orders, those that are over and go into history without being dispatched. */
    past: number;
    /** Merchants that the added orders name and the zone lacks. */
    newMerchants: number;
  };
  /** The first rows that were read. */
  sample: object[];
  rejected: Rejection[];
  warnings: Warning[];
}
