// The requests of Traccar Client (the OsmAnd protocol) and of OwnTracks in HTTP mode.
import { DateTime } from "luxon";
import { z } from "zod";
import { pointSchema } from "../../platform/point.js";
import type { TrackerMessage } from "../../services/riders/tracker.js";

/** A count since 1970 that is larger than this is in milliseconds. */
const LAST_SECOND = 1e11;

const number = z.union([z.number(), z.string().trim().min(1)]).pipe(z.coerce.number());
/** The apps give 0 or −1 where they do not know. */
const accuracy = number
  .transform((meters) => (meters > 0 ? meters : undefined))
  .nullish()
  .catch(undefined);

/** Seconds or milliseconds since 1970, ISO 8601, or "2026-03-10 12:00:00" in UTC. */
const time = z
  .union([z.number(), z.string()])
  .transform((given) => {
    const count = Number(given);
    if (!Number.isNaN(count)) return new Date(count < LAST_SECOND ? count * 1000 : count);
    // In a query, the + of an offset that was not escaped has become a space.
    const iso = String(given)
      .replace(/^(\S{10}) /, "$1T")
      .replace(" ", "+");
    return DateTime.fromISO(iso, { zone: "utc" }).toJSDate();
  })
  .pipe(z.date())
  .optional();

const fixOf = (
  lat: number,
  lon: number,
  at: Date | undefined,
  accuracyMeters?: number | null,
): TrackerMessage => ({
  position: { lat, lon },
  at,
  accuracyMeters: accuracyMeters ?? undefined,
});

const ownTracks = z
  .object({ _type: z.literal("location"), lat: number, lon: number, tst: time, acc: accuracy })
  .transform(({ lat, lon, tst, acc }) => fixOf(lat, lon, tst, acc));

const traccarLocation = z
  .object({ timestamp: time, coords: z.object({ latitude: number, longitude: number, accuracy }) })
  .transform(({ timestamp, coords }) => fixOf(coords.latitude, coords.longitude, timestamp, coords.accuracy));

const osmAndParameters = z
  .object({
    lat: number,
    lon: number,
    timestamp: time,
    accuracy,
    valid: z
      .string()
      .refine((valid) => !["false", "0"].includes(valid.toLowerCase()))
      .optional(),
  })
  .transform(({ lat, lon, timestamp, accuracy }) => fixOf(lat, lon, timestamp, accuracy));

/** Traccar Client's heartbeat is the same form with no coordinates. A bare request, such as a link's preview, has no time. */
const heartbeat = z.object({ timestamp: time.unwrap() }).transform(({ timestamp }) => ({ at: timestamp }));

function usable(schema: z.ZodType<TrackerMessage>, messages: unknown[]): TrackerMessage[] {
  return messages
    .flatMap((message) => schema.safeParse(message).data ?? [])
    .filter(({ position }) => pointSchema.safeParse(position).success);
}

/** Messages that hold no usable position, such as OwnTracks' status and waypoints, give nothing. */
export function messagesInJson(body: unknown): TrackerMessage[] {
  const { location } = (body ?? {}) as { location?: unknown };
  return location ? usable(traccarLocation, [location].flat()) : usable(ownTracks, [body].flat());
}

export function messagesInParameters(parameters: URLSearchParams): TrackerMessage[] {
  const [lat, lon] = parameters.get("location")?.split(",") ?? [];
  const message = { lat, lon, ...Object.fromEntries(parameters) };
  const found = usable(osmAndParameters, [message])[0] ?? heartbeat.safeParse(message).data;
  return found ? [found] : [];
}
