import { createHmac, randomBytes } from "node:crypto";
import type { z } from "zod";
import { msg } from "#messages";
import type { Guard } from "./address-guard.js";
import { describeFailure, guardedRequest } from "./guarded-request.js";

const API_PATH = "/wp-json/wc/v3";
const TIMEOUT_MS = 20_000;
const MAX_ANSWER_BYTES = 20 * 2 ** 20;
const MAX_REDIRECTS = 3;
const NOT_A_SHOP = msg(
  "WooCommerce does not answer at this address. Check it, and that WordPress’s permalinks are not set to Plain.",
);

/** The message is for the merchant. `code` is WooCommerce's own, if it gave one. */
export class ShopError extends Error {
  override name = "ShopError";

  constructor(
    message: string,
    readonly status?: number,
    readonly code?: string,
  ) {
    super(message);
  }
}

export interface ShopKey {
  shopUrl: string;
  consumerKey: string;
  consumerSecret: string;
}

interface Request {
  method: "GET" | "POST" | "PUT" | "DELETE";
  url: string;
  headers?: Record<string, string>;
  body?: object;
}

async function send({ method, url, headers = {}, body }: Request, guard: Guard, stop?: AbortSignal) {
  const timeout = AbortSignal.timeout(TIMEOUT_MS);
  const signal = stop ? AbortSignal.any([timeout, stop]) : timeout;
  const message = {
    method,
    url,
    headers: { ...headers, accept: "application/json" },
    body: body ? JSON.stringify(body) : null,
  };
  try {
    return await guardedRequest(message, guard, signal, async (response) => {
      const chunks: Buffer[] = [];
      let bytes = 0;
      for await (const chunk of response.body as AsyncIterable<Buffer>) {
        if ((bytes += chunk.length) > MAX_ANSWER_BYTES)
          throw new ShopError(msg("The shop’s answer is too large."));
        chunks.push(chunk);
      }
      const { statusCode: status, headers } = response;
      return { status, location: headers.location, json: parseJson(Buffer.concat(chunks).toString()) };
    });
  } catch (error) {
    stop?.throwIfAborted();
    if (error instanceof ShopError) throw error;
    throw new ShopError(
      timeout.aborted ? msg("The shop did not answer in time.") : describeFailure(error, signal),
    );
  }
}

/** A plugin may have printed a byte order mark or a warning first. */
function parseJson(text: string): unknown {
  try {
    return JSON.parse(text.slice(text.search(/\[\s*[{\]]|\{\s*"/)));
  } catch {
    return undefined;
  }
}

/** The address at which the shop's API answers, which may differ from the one given by "www" or "https". */
export async function findShop(given: string, guard: Guard): Promise<string> {
  let shopUrl = given;
  for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
    const url = `${shopUrl}${API_PATH}?_fields=namespace`;
    const { status, location, json } = await send({ method: "GET", url }, guard);
    // Some shops show their API only to a caller with a key.
    if (json && [200, 401, 403].includes(status)) return shopUrl;
    const moved = typeof location === "string" ? URL.parse(location, url) : null;
    if (!moved?.pathname.includes(API_PATH) || ![new URL(url).protocol, "https:"].includes(moved.protocol))
      break;
    shopUrl = moved.origin + moved.pathname.slice(0, moved.pathname.indexOf(API_PATH));
  }
  throw new ShopError(NOT_A_SHOP);
}

/** WooCommerce's REST API. Each call throws a ShopError unless it gets the answer that is expected. */
export class WooCommerceApi {
  /** It takes a password only over HTTPS, and some hosts drop the header even there. A signature works without. */
  private isSigning: boolean;

  constructor(
    private readonly key: ShopKey,
    private readonly guard: Guard,
    private readonly stop?: AbortSignal,
  ) {
    this.isSigning = !key.shopUrl.startsWith("https:");
  }

  async get<Answer>(path: string, query: Record<string, string>, schema: z.ZodType<Answer>): Promise<Answer> {
    const { success, data } = schema.safeParse(await this.call("GET", path, query));
    if (!success) throw new ShopError(NOT_A_SHOP);
    return data;
  }

  async call(
    method: Request["method"],
    path: string,
    query: Record<string, string>,
    body?: object,
  ): Promise<unknown> {
    const { shopUrl, consumerKey, consumerSecret } = this.key;
    const url = `${shopUrl}${API_PATH}/${path}`;
    const request: Request = this.isSigning
      ? { method, body, url: `${url}?${signedQuery(method, url, query, this.key)}` }
      : {
          ...{ method, body, url: `${url}?${encodeQuery(query)}` },
          headers: {
            authorization: `Basic ${Buffer.from(`${consumerKey}:${consumerSecret}`).toString("base64")}`,
          },
        };
    const { status, json } = await send(request, this.guard, this.stop);
    if (status >= 200 && status < 300) return json;
    if (status === 401 && !this.isSigning) {
      this.isSigning = true;
      return this.call(method, path, query, body);
    }
    const { code } = (json ?? {}) as { code?: unknown };
    throw new ShopError(refusalOf(status), status, typeof code === "string" ? code : undefined);
  }
}

function refusalOf(status: number): string {
  if (status === 401)
    return msg("The shop refuses the key. It must be a current one, with Read/Write permission.");
  if (status === 404 || (status >= 300 && status < 400)) return NOT_A_SHOP;
  return `The shop answered ${status}.`;
}

const encode = (text: string) =>
  encodeURIComponent(text).replace(/[!'()*]/g, (sign) => `%${sign.charCodeAt(0).toString(16).toUpperCase()}`);

const encodeQuery = (query: Record<string, string>) =>
  Object.keys(query)
    .sort()
    .map((name) => `${encode(name)}=${encode(query[name]!)}`)
    .join("&");

/** One-legged OAuth 1.0a (RFC 5849, section 3.4), by real time. */
function signedQuery(method: string, url: string, query: Record<string, string>, key: ShopKey): string {
  const signed = encodeQuery({
    ...query,
    oauth_consumer_key: key.consumerKey,
    oauth_nonce: randomBytes(16).toString("hex"),
    oauth_signature_method: "HMAC-SHA256",
    oauth_timestamp: String(Math.floor(Date.now() / 1000)),
  });
  const signature = createHmac("sha256", `${key.consumerSecret}&`)
    .update([method, url, signed].map(encode).join("&"))
    .digest("base64");
  return `${signed}&oauth_signature=${encode(signature)}`;
}
