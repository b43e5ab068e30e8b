/** `address` as a path on this site, or undefined if it leads elsewhere. Prevents open redirects. */
export function localPath(address: string, origin: string): string | undefined {
  if (!address.startsWith("/") || !URL.canParse(address, origin)) return undefined;
  const url = new URL(address, origin);
  return url.origin === origin && !url.pathname.startsWith("//") ? url.pathname + url.search : undefined;
}
