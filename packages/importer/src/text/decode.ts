import { isUtf8 } from "node:buffer";
import { ImportError } from "../import-error.js";
import { guessCodePage } from "./code-page.js";
import { decodeAs } from "./decode-as.js";

export interface Decoded {
  text: string;
  encoding: string;
  /** Whether the file did not say, so that the likeliest code page was taken. */
  guessed: boolean;
  /** A code page that is nearly as likely as the one guessed, and gives other letters. */
  alternative?: string;
}

// UTF-32's mark begins with UTF-16's, so it comes first.
const MARKS: [encoding: string, mark: number[]][] = [
  ["utf-8", [0xef, 0xbb, 0xbf]],
  ["utf-32le", [0xff, 0xfe, 0, 0]],
  ["utf-32be", [0, 0, 0xfe, 0xff]],
  ["utf-16le", [0xff, 0xfe]],
  ["utf-16be", [0xfe, 0xff]],
  ["gb18030", [0x84, 0x31, 0x95, 0x33]],
];

/** The one place where bytes become text. A byte-order mark outranks `encoding`, which outranks a guess. */
export function decodeText(bytes: Uint8Array, encoding?: string, timezone?: string): Decoded {
  const known =
    MARKS.find(([, mark]) => startsWith(bytes, mark))?.[0] ??
    encoding ??
    unmarkedUtf16(bytes) ??
    (isUtf8(bytes) ? "utf-8" : undefined);
  const [used, alternative] = known === undefined ? guessCodePage(bytes, timezone) : [known];
  // Joined files have marks inside them, and old programs pad with NUL and end with Ctrl-Z.
  const text = decodeAs(bytes, used).replaceAll("\uFEFF", "").replaceAll("\0", "").replaceAll("\x1a", "");
  if (isBinary(text.slice(0, 4096))) throw new ImportError("The file is not text: it holds binary data.");
  return { text, encoding: used, guessed: known === undefined, alternative };
}

export function startsWith(bytes: Uint8Array, mark: readonly number[]): boolean {
  return mark.every((byte, i) => bytes[i] === byte);
}

/** Digits, separators and line ends leave a zero in every other byte. */
function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  const pairs = Math.min(bytes.length >> 1, 2048);
  let [evenZeros, oddZeros] = [0, 0];
  for (let i = 0; i < pairs; i++) {
    if (bytes[2 * i] === 0) evenZeros++;
    if (bytes[2 * i + 1] === 0) oddZeros++;
  }
  if (oddZeros > pairs / 3 && evenZeros < pairs / 10) return "utf-16le";
  return evenZeros > pairs / 3 && oddZeros < pairs / 10 ? "utf-16be" : undefined;
}

function isBinary(head: string): boolean {
  const controls = [...head].filter((char) => char < "\t" || (char > "\r" && char < "\x1b"));
  return controls.length > head.length / 50;
}
