import { pino, type DestinationStream, type Logger } from "pino";
import type { Config } from "./config.js";
import { failureCodes } from "./database/failures.js";

/** JSON lines, by default on standard error. */
export function createLog(level: Config["logLevel"], destination?: DestinationStream): Logger {
  return pino(
    {
      level,
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (label) => ({ level: label }) },
      serializers: { err: describeError },
    },
    destination ?? pino.destination({ dest: 2, sync: true }),
  );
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
