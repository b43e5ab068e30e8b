import { promisify } from "node:util";
import { brotliCompress, brotliDecompress, constants } from "node:zlib";
import type { DispatchSettings } from "#dispatch";
import type { Point, Stop, Unassigned } from "#model";
import type { SolveRequest, SolveResult } from "#solvers";
import { ApiError } from "../core/errors.js";
import type { StageRecord } from "../generated/client.js";

export const RECORD_FORMAT_VERSION = 1;

/** What the solver was asked and what it answered. Times are minutes after the stage's `startedAt`. */
export interface StageSolve {
  /** Without a travel table: the request's problem has it. */
  settings: DispatchSettings;
  request: SolveRequest;
  /** The insertion plan, with no work, if the stage has a `solverFallback`. */
  result: SolveResult;
}

/** What riders were given, once the plan was reconciled with whatever happened while it was being solved. */
export interface StagePublished {
  /** Every open order. The problem's differ: it begins after the stops that riders are already bound to. */
  orders: PublishedOrder[];
  routes: PublishedRoute[];
  unassigned: Unassigned[];
}

export interface PublishedOrder {
  id: string;
  merchant: string;
  from: Point;
  to: Point;
  /** Minutes after the stage's `startedAt`. */
  dueAt: number;
  carried: boolean;
}

export interface PublishedRoute {
  rider: string;
  /** Where the rider was. */
  from: Point;
  /** Times are minutes after the stage's `startedAt`. */
  stops: (Stop & { at: Point; arriveAt: number; doneAt: number; waitMinutes: number; meters: number })[];
}

const compress = promisify(brotliCompress);
const decompress = promisify(brotliDecompress);

export async function pack(part: StageSolve | StagePublished): Promise<Uint8Array<ArrayBuffer>> {
  const text = JSON.stringify(part);
  // Each chunk of output costs a turn of the event loop, and a stage waits for this under its zone's lock.
  const chunkSize = Math.max(constants.Z_DEFAULT_CHUNK, text.length >> 1);
  return new Uint8Array(await compress(text, { chunkSize, params: { [constants.BROTLI_PARAM_QUALITY]: 3 } }));
}

export async function unpackRecord(record: StageRecord): Promise<StageSolve & { published: StagePublished }> {
  if (record.formatVersion > RECORD_FORMAT_VERSION) {
    throw new ApiError("INVALID_INPUT", "This stage was recorded by a newer version of Tiffin.");
  }
  const [solve, published] = await Promise.all([decompress(record.solve), decompress(record.published)]);
  return {
    ...(JSON.parse(solve.toString()) as StageSolve),
    published: JSON.parse(published.toString()) as StagePublished,
  };
}
