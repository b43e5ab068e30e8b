import { isUtf8 } from "node:buffer";
import { createRequire } from "node:module";
import type Iconv from "iconv-lite";
import { ImportError, quote } from "../import-error.js";

// Loaded on first use: nearly every file is UTF-8, and `tiffin solve` should start at once.
const iconv = () => createRequire(import.meta.url)("iconv-lite") as typeof Iconv;

export function decodeAs(bytes: Uint8Array, encoding: string): string {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  if (encoding === "utf-8" && isUtf8(buffer)) return buffer.toString();
  if (!(iconv().encodingExists(encoding) as boolean)) {
    throw new ImportError(`There is no encoding called ${quote(encoding)}.`, "encoding");
  }
  return iconv().decode(buffer, encoding);
}

export function guessCodePage(_bytes: Uint8Array): string {
  return "windows-1252";
}
