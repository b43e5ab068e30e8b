import type { LookupAddress } from "node:dns";
import { lookup } from "node:dns/promises";
import { isIP } from "node:net";
import ipaddr from "ipaddr.js";
import type { Config } from "../config.js";

export type Resolve = (hostname: string) => Promise<LookupAddress[]>;

export const systemResolver: Resolve = (hostname) => lookup(hostname, { all: true });

/** Keeps webhooks from being aimed at the operator's own network. */
export interface Guard {
  allowPrivate: boolean;
  resolve: Resolve;
}

/** The message is for an administrator. */
export class AddressError extends Error {
  override name = "AddressError";
}

const GLOBAL_IPV6 = ipaddr.IPv6.parseCIDR("2000::/3");

/** False for every special range, and for IPv6 forms that wrap or tunnel to an IPv4 address. */
export function isPublicAddress(text: string): boolean {
  if (!ipaddr.isValid(text)) return false;
  const address = ipaddr.parse(text);
  return address.range() === "unicast" && (address instanceof ipaddr.IPv4 || address.match(GLOBAL_IPV6));
}

/**
 * The addresses that may be used for `url`. The caller must connect to these and not look the name up
 * again, as it could then give another answer.
 * @throws AddressError
 */
export async function checkedAddresses(url: URL, guard: Guard): Promise<LookupAddress[]> {
  // URL has already turned spellings such as 0x7f.1 into plain addresses.
  const host = url.hostname.replace(/^\[(.*)\]$/, "$1");
  const family = isIP(host);
  const addresses = family ? [{ address: host, family }] : await guard.resolve(host).catch(() => []);
  if (addresses.length === 0) throw new AddressError(`The name ${host} could not be found.`);
  if (!guard.allowPrivate && !addresses.every(({ address }) => isPublicAddress(address))) {
    throw new AddressError(
      `${host} is a private address. The operator can allow those with TIFFIN_ALLOW_PRIVATE_WEBHOOKS=true.`,
    );
  }
  return addresses;
}

export function addressGuardOf({ config }: { config: Pick<Config, "allowPrivateWebhooks"> }): Guard {
  return { allowPrivate: config.allowPrivateWebhooks, resolve: systemResolver };
}
