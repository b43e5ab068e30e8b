import { z } from "zod";

/** The base address of a routing or address server. It may be private, as most are, so only an administrator may set it. */
export const baseUrlSchema = z
  .url({ protocol: /^https?$/, error: "Give an address such as http://osrm.internal:5000.", abort: true })
  .max(500, "The address may have at most 500 characters.")
  .refine((text) => {
    const url = new URL(text);
    return url.href === url.origin + url.pathname;
  }, "Give the server's base address, without a user name, a password, a query or a fragment.");
