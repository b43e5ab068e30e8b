import { randomBytes, scrypt, timingSafeEqual } from "node:crypto";
import pLimit from "p-limit";
import { z } from "zod";

/** One of OWASP's equivalent settings for scrypt. It takes 32 MiB. */
const COST = { N: 2 ** 15, r: 8, p: 3 };

/** A burst of sign-ins must leave cores, and Node's thread pool, to everything else. */
const oneAtATime = pLimit(1);

export const passwordSchema = z
  .string("A password is needed.")
  .min(10, "A password needs at least 10 characters.")
  .max(200, "A password can have at most 200 characters.");

/** The result names its own settings, so that they can be raised without locking anyone out. */
export async function hashPassword(password: string): Promise<string> {
  const salt = randomBytes(16).toString("base64url");
  const key = await derive(password, salt, COST);
  return ["scrypt", COST.N, COST.r, COST.p, salt, key.toString("base64url")].join("$");
}

/** Takes as long when there is no hash, so that the time does not tell who has an account. */
export async function isPassword(password: string, hash: string | null | undefined): Promise<boolean> {
  const [, N = COST.N, r = COST.r, p = COST.p, salt = "", expected] = hash?.split("$") ?? [];
  const key = await derive(password, salt, { N: Number(N), r: Number(r), p: Number(p) });
  return expected !== undefined && timingSafeEqual(key, Buffer.from(expected, "base64url"));
}

function derive(password: string, salt: string, cost: typeof COST): Promise<Buffer> {
  const options = { ...cost, maxmem: 256 * cost.N * cost.r };
  return oneAtATime(
    () =>
      new Promise((resolve, reject) =>
        // Keyboards differ in how they compose an accented letter.
        scrypt(password.normalize("NFKC"), salt, 32, options, (error, key) =>
          error ? reject(error) : resolve(key),
        ),
      ),
  );
}
