import { createReadStream } from "node:fs";
import { pipeline } from "node:stream";
import { createGunzip } from "node:zlib";
import { END_OF_TABLE, manifestSchema, type Manifest } from "./format.js";

const NEWLINE = 10;
const END = Buffer.from(END_OF_TABLE);

/** Reads a backup from front to back, without holding more than a row of it. */
export class BackupReader {
  private readonly lines: AsyncGenerator<Buffer, undefined>;

  constructor(private readonly file: string) {
    this.lines = linesOf(file);
  }

  async manifest(): Promise<Manifest> {
    const line = await this.line();
    try {
      return manifestSchema.parse(JSON.parse(String(line)));
    } catch (error) {
      throw new Error(`${this.file} is not a backup that this version of Tiffin can read.`, { cause: error });
    }
  }

  /** The rows of the next table. */
  async *rows(): AsyncGenerator<Buffer> {
    for (;;) {
      const line = await this.line();
      if (!line) throw this.damaged("it ends too soon");
      if (line.equals(END)) return;
      yield line;
    }
  }

  /** gzip's checksum comes last, so only this shows that what was read is what was written. */
  async end(): Promise<void> {
    if (await this.line()) throw this.damaged("it goes on after its last table");
  }

  async close(): Promise<void> {
    await this.lines.return(undefined);
  }

  private async line(): Promise<Buffer | undefined> {
    try {
      return (await this.lines.next()).value;
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      if (code?.startsWith("Z_")) throw this.damaged(message);
      throw new Error(`${this.file} cannot be read (${code}).`, { cause: error });
    }
  }

  private damaged(how: string): Error {
    return new Error(`${this.file} is damaged, or is not a Tiffin backup: ${how}. Nothing was restored.`);
  }
}

/** Splits on bytes, because readline also breaks lines at characters that a note may hold. */
async function* linesOf(file: string): AsyncGenerator<Buffer, undefined> {
  let parts: Buffer[] = [];
  const chunks: AsyncIterable<Buffer> = pipeline(createReadStream(file), createGunzip(), () => undefined);
  for await (const chunk of chunks) {
    let from = 0;
    for (let end = chunk.indexOf(NEWLINE); end >= 0; end = chunk.indexOf(NEWLINE, from)) {
      yield Buffer.concat([...parts, chunk.subarray(from, end + 1)]);
      parts = [];
      from = end + 1;
    }
    parts.push(chunk.subarray(from));
  }
}
