import type { RequestHandler } from "express";
import helmet from "helmet";
import { OPEN_FREE_MAP_STYLE, type Config } from "../../platform/config.js";
import { ApiError } from "../../platform/errors.js";
import { callerOf, isCrossOrigin, isSecure } from "./caller.js";

export const CROSS_ORIGIN_REFUSAL =
  "The request comes from a page at another address. Behind a proxy, set TIFFIN_PUBLIC_URL to the one people use.";

/** Security headers, and the refusal of other sites' requests. No CORS header is ever sent. */
export function security(config: Config): RequestHandler {
  const [plain, secure] = [headers(config, false), headers(config, true)];
  return (request, response, next) => {
    response.set("Permissions-Policy", "geolocation=(self), camera=(), microphone=()");
    (isSecure(callerOf(request, config).origin) ? secure : plain)(request, response, () => {
      const refused = isCrossOrigin(request, config);
      next(refused ? new ApiError("FORBIDDEN", CROSS_ORIGIN_REFUSAL) : undefined);
    });
  };
}

function headers({ mapStyleUrl = OPEN_FREE_MAP_STYLE }: Config, overTls: boolean) {
  const basemap = mapStyleUrl ? [new URL(mapStyleUrl).origin] : [];
  return helmet({
    contentSecurityPolicy: {
      useDefaults: false,
      directives: {
        defaultSrc: ["'self'"],
        baseUri: ["'none'"],
        objectSrc: ["'none'"],
        formAction: ["'self'"],
        frameAncestors: ["'none'"],
        styleSrc: ["'self'", "'unsafe-inline'"],
        fontSrc: ["'self'", "data:"],
        imgSrc: ["'self'", "data:", "blob:", ...basemap],
        connectSrc: ["'self'", ...basemap],
        workerSrc: ["'self'", "blob:"],
      },
    },
    strictTransportSecurity: overTls && { includeSubDomains: false },
    xFrameOptions: { action: "deny" },
    // Links carry tokens in their query, which must not reach the map's host.
    referrerPolicy: { policy: "strict-origin" },
  });
}
