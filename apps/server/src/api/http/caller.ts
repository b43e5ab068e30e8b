import type { IncomingMessage } from "node:http";
import { parse, serialize } from "cookie";
import proxyaddr from "proxy-addr";
import type { Config } from "../../platform/config.js";
import { bearerToken } from "../../platform/security/tokens.js";
import { SESSION_DAYS } from "../../services/accounts/credentials.js";
import type { Caller } from "../../services/context.js";

/** Reads a request, or a WebSocket's opening request. A bearer token takes precedence over the cookie. */
export function callerOf(request: IncomingMessage, config: Config): Caller {
  const { authorization, cookie = "" } = request.headers;
  const origin = originOf(request, config);
  const cookies = parse(cookie);
  return {
    address: addressOf(request, config),
    origin,
    token: bearerToken(authorization) ?? cookies[cookieName(origin)],
    language: cookies["tiffin-language"],
    units: (["metric", "imperial"] as const).find((units) => units === cookies["tiffin-units"]),
  };
}

/** The Set-Cookie header that begins a session, or with null ends it. */
export function sessionCookie(token: string | null, origin: string): string {
  return serialize(cookieName(origin), token ?? "", {
    path: "/",
    httpOnly: true,
    sameSite: "lax",
    secure: isSecure(origin),
    maxAge: token ? SESSION_DAYS * 24 * 3_600 : 0,
  });
}

/** Whether a browser sent this on behalf of another site's page. Programs send no Origin. */
export function isCrossOrigin(request: IncomingMessage, config: Config): boolean {
  const { origin } = request.headers;
  return origin !== undefined && origin !== config.publicUrl && origin !== requestedOrigin(request, config);
}

export function isSecure(origin: string): boolean {
  return origin.startsWith("https:");
}

/** The prefix keeps a neighbouring subdomain, or a page without TLS, from planting a session. */
function cookieName(origin: string): string {
  return isSecure(origin) ? "__Host-tiffin-session" : "tiffin-session";
}

/** The public address, unless this is someone on the machine itself going round the proxy. */
function originOf(request: IncomingMessage, config: Config): string {
  const requested = requestedOrigin(request, config);
  return request.headers.origin === requested ? requested : (config.publicUrl ?? requested);
}

function requestedOrigin(request: IncomingMessage, { proxyHops }: Config): string {
  // A caller who lies about the scheme only makes their own cookie stricter, so that is believed of anyone.
  const scheme = forwarded(request, "proto")[0] === "https" ? "https" : "http";
  const host = (proxyHops > 0 ? forwarded(request, "host")[0] : undefined) ?? request.headers.host;
  return URL.parse(`${scheme}://${host}`)?.origin ?? `${scheme}://localhost`;
}

/** The address that the outermost trusted proxy saw. Earlier entries in X-Forwarded-For can be forged. */
function addressOf(request: IncomingMessage, { proxyHops }: Config): string {
  // A socket that has already closed has no address.
  return proxyaddr(request, (_address, hop) => hop < proxyHops) || "unknown";
}

export function forwarded(request: IncomingMessage, what: "for" | "host" | "proto"): string[] {
  return String(request.headers[`x-forwarded-${what}`] ?? "").match(/[^,\s]+/g) ?? [];
}
