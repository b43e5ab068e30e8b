import { z } from "zod";

export const CHANNEL = "tiffin";

/** Postgres refuses a NOTIFY of 8,000 bytes. */
const MAX_BYTES = 7_900;
const IDS_PER_ENTRY = 100;

/** Topics, each with the ids that changed in it, or with null if anything may have. */
const notice = z.array(z.tuple([z.string(), z.array(z.string()).nullable()]));
export type Notice = z.infer<typeof notice>;

/** Packs a transaction's changes into as few NOTIFY payloads as will hold them. */
export function encodeNotices(topics: ReadonlyMap<string, ReadonlySet<string> | null>): string[] {
  const payloads: string[][] = [];
  let room = 0;
  for (const [topic, ids] of topics) {
    for (const entry of entriesOf(topic, ids && [...ids])) {
      const bytes = Buffer.byteLength(entry) + 1;
      if (bytes > room) {
        payloads.push([]);
        room = MAX_BYTES;
      }
      payloads.at(-1)?.push(entry);
      room -= bytes;
    }
  }
  return payloads.map((entries) => `[${entries.join(",")}]`);
}

function entriesOf(topic: string, ids: string[] | null): string[] {
  const entries = [];
  for (let from = 0; from === 0 || from < (ids?.length ?? 0); from += IDS_PER_ENTRY) {
    const entry = JSON.stringify([topic, ids && ids.slice(from, from + IDS_PER_ENTRY)]);
    entries.push(Buffer.byteLength(entry) < MAX_BYTES ? entry : JSON.stringify([topic, null]));
  }
  return entries;
}

export function decodeNotice(payload: string): Notice {
  return notice.parse(JSON.parse(payload));
}
