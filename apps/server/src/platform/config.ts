import { availableParallelism } from "node:os";
import { z } from "zod";

const whole = (least: number, fallback: number, most = 2 ** 31 - 1) => {
  const error = `must be a whole number from ${least} to ${most}`;
  return z.coerce.number({ error }).int(error).min(least, error).max(most, error).default(fallback);
};
const flag = (fallback: boolean) => z.stringbool({ error: "must be true or false" }).default(fallback);
const webAddress = z.url({ protocol: /^https?$/, error: "must be an http:// or https:// address" });
const secret = z.string().regex(/^[!-~]{16,}$/, "must be at least 16 ASCII characters, with no spaces");

/** Every setting, under the name of its environment variable. docs/operations.md describes them. */
const environment = z.object({
  DATABASE_URL: z
    .string()
    .regex(/^postgres(ql)?:\/\//, "must look like postgres://user:password@host:5432/database")
    .optional(),
  TIFFIN_DATA_DIR: z.string().default(".tiffin/data"),
  TIFFIN_POOL_SIZE: whole(2, 10, 500),
  TIFFIN_HOST: z.string().default("127.0.0.1"),
  TIFFIN_PORT: whole(0, 4000, 65_535),
  TIFFIN_PUBLIC_URL: webAddress
    .refine(
      (url) => (URL.parse(url)?.pathname ?? "/") === "/",
      "must have no path: Tiffin needs a host of its own",
    )
    .transform((url) => new URL(url).origin)
    .optional(),
  TIFFIN_PROXY_HOPS: whole(0, 0, 10),
  TIFFIN_ADMIN_KEY: secret.optional(),
  TIFFIN_METRICS_KEY: secret.optional(),
  TIFFIN_WORKER: flag(true),
  TIFFIN_JOB_CONCURRENCY: whole(1, Math.max(4, Math.min(availableParallelism(), 16)), 256),
  TIFFIN_LOG_LEVEL: z
    .enum(["debug", "info", "warn", "error", "silent"], "must be debug, info, warn, error or silent")
    .default("info"),
  TIFFIN_MAP_STYLE_URL: z
    .union([z.literal("none"), webAddress], "must be the address of a MapLibre style, or none")
    .optional(),
  TIFFIN_ALLOW_PRIVATE_WEBHOOKS: flag(false),
  TIFFIN_TWILIO_URL: webAddress.default("https://api.twilio.com"),
  TIFFIN_RETENTION_DAYS: whole(1, 1, 36_500).unwrap().optional(),
  TIFFIN_BACKUP_KEEP: whole(0, 7, 3_650),
  TIFFIN_BACKUP_DIR: z.string().optional(),
  TIFFIN_MAX_BODY_BYTES: whole(1_000, 1_000_000),
  TIFFIN_MAX_DEPTH: whole(3, 12),
  TIFFIN_MAX_ALIASES: whole(0, 30),
  TIFFIN_MAX_COST: whole(100, 250_000),
  TIFFIN_MAX_PAGE_SIZE: whole(1, 500),
  TIFFIN_MAX_SUBSCRIPTIONS: whole(1, 50),
  TIFFIN_MAX_SIGN_IN_ATTEMPTS: whole(1, 10),
  TIFFIN_MAX_REQUESTS_PER_MINUTE: whole(1, 1_200),
  TIFFIN_MAX_KEY_REQUESTS_PER_MINUTE: whole(1, 30_000),
});

export const SETTING_NAMES = Object.keys(environment.shape);

/** The command line reads these, and a server leaves them alone. */
const COMMAND_VARIABLES = ["TIFFIN_DEBUG", "TIFFIN_KEY", "TIFFIN_URL"];

/** Variables that look like settings and are not, as a misspelt one would. */
export function unknownSettings(env: NodeJS.ProcessEnv = process.env): string[] {
  const known = [...SETTING_NAMES, ...COMMAND_VARIABLES];
  return Object.keys(env).filter((name) => name.startsWith("TIFFIN_") && !known.includes(name));
}

const settings = environment.transform((env) => ({
  /** Unset for the embedded Postgres, which lives in `dataDir`. */
  databaseUrl: env.DATABASE_URL,
  dataDir: env.TIFFIN_DATA_DIR,
  poolSize: env.TIFFIN_POOL_SIZE,
  host: env.TIFFIN_HOST,
  port: env.TIFFIN_PORT,
  publicUrl: env.TIFFIN_PUBLIC_URL,
  proxyHops: env.TIFFIN_PROXY_HOPS,
  adminKey: env.TIFFIN_ADMIN_KEY,
  metricsKey: env.TIFFIN_METRICS_KEY,
  /** Whether a server also runs jobs. */
  worker: env.TIFFIN_WORKER,
  jobConcurrency: env.TIFFIN_JOB_CONCURRENCY,
  logLevel: env.TIFFIN_LOG_LEVEL,
  /** Null for no basemap. Unset, it is the map's own, or else OpenFreeMap's. */
  mapStyleUrl: env.TIFFIN_MAP_STYLE_URL === "none" ? null : env.TIFFIN_MAP_STYLE_URL,
  allowPrivateWebhooks: env.TIFFIN_ALLOW_PRIVATE_WEBHOOKS,
  twilioUrl: env.TIFFIN_TWILIO_URL,
  /** Unset, history is kept for ever. */
  retentionDays: env.TIFFIN_RETENTION_DAYS,
  /** How many daily backups are kept. With 0, none is made. */
  backupKeep: env.TIFFIN_BACKUP_KEEP,
  /** Unset, they are in `dataDir`. */
  backupDir: env.TIFFIN_BACKUP_DIR,
  /** Lets any visitor step into any role. On purpose, no variable sets it. */
  demo: false,
  limits: {
    bodyBytes: env.TIFFIN_MAX_BODY_BYTES,
    depth: env.TIFFIN_MAX_DEPTH,
    aliases: env.TIFFIN_MAX_ALIASES,
    cost: env.TIFFIN_MAX_COST,
    pageSize: env.TIFFIN_MAX_PAGE_SIZE,
    subscriptions: env.TIFFIN_MAX_SUBSCRIPTIONS,
    signInAttempts: env.TIFFIN_MAX_SIGN_IN_ATTEMPTS,
    requestsPerMinute: env.TIFFIN_MAX_REQUESTS_PER_MINUTE,
    keyRequestsPerMinute: env.TIFFIN_MAX_KEY_REQUESTS_PER_MINUTE,
  },
}));

export const OPEN_FREE_MAP_STYLE = "https://tiles.openfreemap.org/styles/positron";

export type Config = z.output<typeof settings>;
export type Limits = Config["limits"];
export type ConfigOverrides = Partial<Omit<Config, "limits">> & { limits?: Partial<Limits> };

/** Reads and checks the environment. An empty variable counts as unset, and so does an undefined override. */
export function readConfig(overrides: ConfigOverrides = {}, env: NodeJS.ProcessEnv = process.env): Config {
  const result = settings.safeParse(Object.fromEntries(Object.entries(env).filter(([, value]) => value)));
  if (!result.success) {
    // The values are left out, since some are secrets.
    throw new Error(result.error.issues.map(({ path, message }) => `${path.join()} ${message}.`).join("\n"));
  }
  const given = Object.fromEntries(Object.entries(overrides).filter(([, value]) => value !== undefined));
  return { ...result.data, ...given, limits: { ...result.data.limits, ...overrides.limits } };
}
