import { pino, type DestinationStream, type Logger } from "pino";
import type { Config } from "./config.js";
import { failureCodes } from "./database/failures.js";

const MAX_UNWRITTEN_BYTES = 1_000_000;

/** JSON lines, by default on standard error. */
export function createLog(level: Config["logLevel"], destination?: DestinationStream): Logger {
  return pino(
    {
      level,
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (label) => ({ level: label }) },
      serializers: { err: describeError },
    },
    destination ?? standardError(),
  );
}

/** Lines that cannot be written, as to a full disk, wait in memory up to a limit. They never end the process. */
function standardError(): DestinationStream {
  const stream = pino.destination({ dest: 2, sync: true, maxLength: MAX_UNWRITTEN_BYTES });
  // A line that is dropped starts no write, so nothing else would try again.
  stream.on("drop", () => stream.write(""));
  return stream.on("error", () => undefined);
}

/**
 * An error without the data that it carries. Database errors attach the failing row, and Prisma quotes a call's
 * arguments above the last line of its message; either may hold a customer's details.
 */
function describeError(error: unknown): object {
  if (!(error instanceof Error)) return { message: String(error) };
  const lines = error.message.trim().split("\n");
  return {
    type: error.name,
    message: error.name.startsWith("Prisma") ? lines.at(-1) : error.message,
    codes: failureCodes(error),
    stack: error.stack?.match(/(?<=^ {4}at ).*/gm),
  };
}
