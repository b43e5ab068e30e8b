const KEY = "tiffin.token";

/**
 * People are signed in by a cookie that scripts cannot read. A demo role is a token instead, kept for this tab
 * alone, so that a visitor can be the dispatcher in one tab and a merchant in the next.
 */
export function setTabToken(token: string | undefined): void {
  if (token) sessionStorage.setItem(KEY, token);
  else sessionStorage.removeItem(KEY);
}

/** The authorization header, if this tab has a token. */
export function authorization(): Record<string, string> {
  try {
    const token = sessionStorage.getItem(KEY);
    return token ? { authorization: `Bearer ${token}` } : {};
  } catch {
    return {};
  }
}
