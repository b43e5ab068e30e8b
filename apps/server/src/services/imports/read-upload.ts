import { ImportError, openFile, type FileKind, type ImportReport, type ReadOptions } from "#importer";

/** A zone is locked while a batch is stored, and the request thread decodes one batch at a time. */
const BATCH_SIZE = 250;

export interface Upload {
  bytes: Uint8Array;
  options: ReadOptions;
}

export interface ReadUpload extends Omit<ImportReport, "counts" | "sample"> {
  kind?: FileKind;
  /** Each is a JSON list of records. Orders come in the order of their placing. */
  batches: string[];
}

/** A worker thread's task. */
export default async function readUpload({ bytes, options }: Upload): Promise<ReadUpload> {
  let layout: ReadUpload["layout"];
  try {
    const file = await openFile(bytes, options);
    layout = file.layout;
    const { kind, records, rejected, warnings } = file.read();
    if (kind === "orders") records.sort((a, b) => a.placedAt - b.placedAt);
    const batches: string[] = [];
    for (let start = 0; start < records.length; start += BATCH_SIZE) {
      batches.push(JSON.stringify(records.slice(start, start + BATCH_SIZE)));
    }
    return { kind, layout, batches, rejected, warnings };
  } catch (error) {
    if (!(error instanceof ImportError)) throw error;
    return {
      layout,
      refusal: { message: error.message, setting: error.setting },
      batches: [],
      rejected: [],
      warnings: [],
    };
  }
}
