import { isUtf8 } from "node:buffer";
import { createRequire } from "node:module";
import type Iconv from "iconv-lite";
import { ImportError, quote } from "../import-error.js";

// Loaded on first use: nearly every file is UTF-8, and `tiffin solve` should start at once.
let iconv: typeof Iconv | undefined;

const UTF8_CHARACTER_OR_STRAY_BYTE =
  /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;

export function decodeAs(bytes: Uint8Array, encoding: string): string {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  if (/^utf-?8$/i.test(encoding)) return isUtf8(buffer) ? buffer.toString() : decodeEditedUtf8(buffer);
  iconv ??= createRequire(import.meta.url)("iconv-lite") as typeof Iconv;
  const name = quote(encoding);
  if (!iconv.encodingExists(encoding))
    throw new ImportError(`There is no encoding called ${name}.`, "encoding");
  return iconv.decode(buffer, encoding);
}

/** UTF-8 into which a Windows program has written some letters of its own. */
function decodeEditedUtf8(buffer: Buffer): string {
  return buffer
    .toString("latin1")
    .replace(UTF8_CHARACTER_OR_STRAY_BYTE, (run) =>
      run.length > 1
        ? Buffer.from(run, "latin1").toString()
        : decodeAs(Buffer.from(run, "latin1"), "windows-1252"),
    );
}
