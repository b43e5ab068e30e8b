import { createHash, createHmac, randomBytes, timingSafeEqual } from "node:crypto";

export function newToken(prefix = ""): string {
  return prefix + randomBytes(24).toString("base64url");
}

/** A token has 192 random bits, so a fast hash protects it as well as a slow one would. */
export function hashToken(token: string): string {
  return createHash("sha256").update(token).digest("hex");
}

/** Compares in constant time. Nothing matches a secret that is not set. */
export function isSecret(given: string | undefined, secret: string | undefined): boolean {
  if (!given || !secret) return false;
  return timingSafeEqual(Buffer.from(hashToken(given)), Buffer.from(hashToken(secret)));
}

/** Whether `signature` is the HMAC-SHA256 of `body`, in base64. */
export function hasHmac(body: Buffer, secret: string, signature: string | undefined): boolean {
  return isSecret(signature, createHmac("sha256", secret).update(body).digest("base64"));
}

export function bearerToken(authorization: unknown): string | undefined {
  return typeof authorization === "string" ? /^Bearer +(\S+)$/i.exec(authorization)?.[1] : undefined;
}
