import { once } from "node:events";
import WebSocket from "ws";
import { z } from "zod";
import type { Config } from "../../platform/config.js";
import { failureCodes } from "../../platform/database/failures.js";
import { localUrl } from "../../platform/http/listen.js";
import { ok, problem, warning, type Finding } from "./finding.js";

const reportSchema = z.object({
  /** How many addresses the request's X-Forwarded-For had. */
  proxies: z.number(),
  proxyHops: z.number(),
  publicUrl: z.string().nullable(),
});

export type ProxyReport = z.output<typeof reportSchema>;

const TIMEOUT_MS = 10_000;
/** Twice what nginx takes unless it is told otherwise. */
const UPLOAD_BYTES = 2 ** 21;
const MANUAL = "See HTTPS in docs/operations.md.";

const request = (url: string, init?: RequestInit) =>
  fetch(url, { redirect: "manual", signal: AbortSignal.timeout(TIMEOUT_MS), ...init });

const causeOf = (error: unknown) =>
  failureCodes(error)[0] ?? (((error as Error).cause ?? error) as Error).message;

const reportIn = async (response: Response) =>
  reportSchema.safeParse(await response.json().catch(() => undefined)).data;

/** The server on this machine. */
export async function checkServer(config: Config): Promise<Finding> {
  const url = localUrl(config);
  const response = await request(`${url}/readyz`).catch(() => undefined);
  if (!response)
    return warning(`Nothing answers at ${url}.`, "Start Tiffin. If it is running, give this its --port.");
  const checks = z
    .looseObject({ database: z.boolean() })
    .safeParse(await response.json().catch(() => undefined));
  if (!checks.success) {
    return problem(
      `What answers at ${url} is another program, or a Tiffin that is still starting.`,
      "Try again in a moment, or give Tiffin a port of its own with TIFFIN_PORT.",
    );
  }
  const failing = Object.keys(checks.data).filter((name) => checks.data[name] === false);
  return failing.length === 0
    ? ok(`It is ready at ${url}.`)
    : problem(`It answers at ${url}, but these fail: ${failing.join(", ")}.`, "Its log has the cause.");
}

/** Goes to the public address as a browser would: a request, a WebSocket and an upload. */
export async function checkPublicAddress({ publicUrl, proxyHops, ...config }: Config): Promise<Finding[]> {
  if (!publicUrl) {
    const text = "TIFFIN_PUBLIC_URL is not set. Phones and shops need an HTTPS address.";
    return [warning(text, `Put a proxy in front, and set it. ${MANUAL}`)];
  }
  let response: Response;
  try {
    response = await request(`${publicUrl}/proxyz`);
  } catch (error) {
    const cause = causeOf(error);
    return [problem(`${publicUrl} cannot be reached from here (${cause}).`, remedyForUnreachable(cause))];
  }
  const report = await reportIn(response);
  if (!report) {
    const target = response.headers.get("location");
    const remedy = target
      ? `It leads to ${target}. Set TIFFIN_PUBLIC_URL to the address that people end up at.`
      : `Start this version of Tiffin, and have the proxy pass every path to ${localUrl(config)}.`;
    return [problem(`${publicUrl} answers ${response.status}, but not as Tiffin does.`, remedy)];
  }

  const faults = [
    !publicUrl.startsWith("https:") &&
      problem("It is not HTTPS, so phones give no positions and take no notifications.", MANUAL),
    (report.publicUrl !== publicUrl || report.proxyHops !== proxyHops) &&
      problem(
        `The server there runs with TIFFIN_PUBLIC_URL=${report.publicUrl ?? ""} and TIFFIN_PROXY_HOPS=${report.proxyHops}, unlike this command.`,
        "Restart it if you have changed its settings, and give both the same.",
      ),
    checkHops(report, publicUrl),
    await checkWebSocket(publicUrl),
    await checkUpload(publicUrl),
  ].filter((fault) => fault !== false);
  return faults.length > 0
    ? faults
    : [ok(`${publicUrl} passes on requests, WebSockets, uploads and callers' addresses.`)];
}

function remedyForUnreachable(cause: string): string {
  if (/ENOTFOUND|EAI_AGAIN/.test(cause))
    return "Point the name at this machine in its DNS, and check its spelling.";
  if (/CERT|SSL|TLS|SIGNATURE/.test(cause)) {
    return (
      "The proxy has no valid certificate for this name, and its log says why. Caddy needs ports 80 and 443 open to " +
      "get one. For an authority of your own, set NODE_EXTRA_CA_CERTS."
    );
  }
  return "Start the proxy, and open its port in the firewall. Some routers let only other networks in, so try a phone too.";
}

function checkHops({ proxies, proxyHops }: ProxyReport, publicUrl: string): Finding | false {
  const shared = "so all callers seem to have one address, and share its limits";
  if (proxies === 0 && (proxyHops > 0 || publicUrl.startsWith("https:")))
    return problem(`No proxy adds X-Forwarded-For, ${shared}.`, `Have it do so. ${MANUAL}`);
  if (proxies === proxyHops) return false;
  return problem(
    `TIFFIN_PROXY_HOPS is ${proxyHops}, and the proxies number ${proxies}, ${proxies > proxyHops ? shared : "so a caller can forge their address"}.`,
    `Set TIFFIN_PROXY_HOPS=${proxies}, and restart Tiffin.`,
  );
}

async function checkWebSocket(origin: string): Promise<Finding | false> {
  const socket = new WebSocket(`${origin.replace("http", "ws")}/graphql`, "graphql-transport-ws", {
    origin,
    handshakeTimeout: TIMEOUT_MS,
  });
  try {
    await once(socket, "open");
    socket.on("error", () => undefined).terminate();
    return false;
  } catch (error) {
    return problem(
      `A WebSocket does not get through (${causeOf(error)}), so screens would not update.`,
      `Have the proxy pass on the Upgrade and Connection headers at /graphql. ${MANUAL}`,
    );
  }
}

/** Tiffin refuses it unread, as it is from nobody, and may hang up. A proxy's limit shows as 413. */
async function checkUpload(origin: string): Promise<Finding | false> {
  const upload = { method: "POST", body: Buffer.alloc(UPLOAD_BYTES) };
  const response = await request(`${origin}/map`, upload).catch(() => undefined);
  await response?.body?.cancel();
  return (
    response?.status === 413 &&
    problem(
      "The proxy refuses an upload of 2 MB, so maps and imports would fail.",
      "Let it take 200 MB. For nginx: client_max_body_size 200m;",
    )
  );
}
