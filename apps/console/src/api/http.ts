import { authorization } from "./credentials";

/** Every HTTP request to the server goes through this. It adds the tab's token, unless the caller gives its own. */
export const request: typeof fetch = (url, init) =>
  fetch(url, { ...init, headers: { ...authorization(), ...Object.fromEntries(new Headers(init?.headers)) } });
