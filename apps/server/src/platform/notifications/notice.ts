import { z } from "zod";

export const CHANNEL = "tiffin";

/** A list of `[topic, null]`. Processes of version 0.1 send and expect this shape, and may share the database during an upgrade. */
const noticeSchema = z.array(z.tuple([z.string(), z.unknown()]));

/** One NOTIFY payload for each distinct topic. */
export function encodeNotices(topics: Iterable<string>): string[] {
  return [...new Set(topics)].map((topic) => JSON.stringify([[topic, null]]));
}

/** The topics that a payload says have changed. */
export function decodeNotice(payload: string): string[] {
  return noticeSchema.parse(JSON.parse(payload)).map(([topic]) => topic);
}
