import { Logger as QueueLogger } from "graphile-worker";
import type { Logger } from "pino";

/**
 * graphile-worker's messages, at debug level and without their attachments, which hold jobs' payloads. The runner
 * reports failures itself.
 */
export function queueLogger(log: Logger): QueueLogger {
  return new QueueLogger(() => (level, message, meta) => {
    if (String(level) !== "debug" && !meta?.job) log.debug(message);
  });
}
