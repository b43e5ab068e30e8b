import { createRequire } from "node:module";
import pLimit from "p-limit";
import { Piscina } from "piscina";
import type { ReadUpload, Upload } from "./read-upload.js";

/** One file at a time, since a large one takes many times its size in memory. */
const oneAtATime = pLimit(1);

/** Reads a file in a thread of its own, which gives its memory back by ending. */
export function readInThread(upload: Upload): Promise<ReadUpload> {
  return oneAtATime(async () => {
    const thread = new Piscina<Upload, ReadUpload>({
      filename: createRequire(import.meta.url).resolve(
        "#built/apps/server/src/services/imports/read-upload.js",
      ),
      maxThreads: 1,
    });
    return thread.run(upload).finally(() => thread.destroy());
  });
}
