import type { Client } from "urql";
import { errorCode, errorMessage, graphql, type ResultOf } from "@/api";
import { createApiClient } from "@/api/client";
import { authorization, setTabToken } from "@/api/credentials";
import { setServerClock } from "@/lib/clock";
import { t } from "@/lib/i18n";
import { localValue } from "@/lib/local-value";
import { createStore } from "@/lib/store";
import { wantedTimeZones } from "@/lib/time-zones";
import { toast } from "@/ui";
import { STAFF } from "./roles";
import { loadTimeZoneRules } from "./time-zone-rules";

const SessionQuery = graphql(`
  query Session {
    server {
      version
      demo
      needsSetup
      now
      clockSpeed
      mapStyleUrl
      timeZoneRules
      timeZoneRulesOld
    }
    viewer {
      id
      name
      role
      email
      merchantId
      riderId
    }
  }
`);

const ZonesQuery = graphql(`
  query SessionZones {
    zones {
      id
      name
      timeZone
      phoneCountry
      findsAddresses
      currency
      currencyDigits
      usesMoney
    }
  }
`);

const SignOut = graphql(`
  mutation SignOut {
    signOut
  }
`);

export type SessionData = ResultOf<typeof SessionQuery> & ResultOf<typeof ZonesQuery>;

/** Lets a rider's or a merchant's screen be reloaded with no signal. */
const cachedSession = localValue<SessionData>("rider-session");
export const sessionStore = createStore<{ sessionData?: SessionData; error?: unknown }>({});
let client: Client | undefined;

export function apiClient(): Client {
  return (client ??= createApiClient(() => void refresh()));
}

/** Clears the cached route and tickets, which hold customers' details. Unsent taps are kept. */
function clearCachedData(): void {
  if (!cachedSession.write(undefined)) return;
  for (const key of Object.keys(localStorage))
    if (/^tiffin\.(route|kitchen)\./.test(key)) localStorage.removeItem(key);
}

/** A weak signal can leave a request hanging for minutes. */
const PATIENCE_MS = 3_000;

function showCachedSession(): void {
  const sessionData = cachedSession.read();
  if (sessionData && !sessionStore.get().sessionData) sessionStore.set({ sessionData });
}

export async function refresh(): Promise<void> {
  const patience = setTimeout(showCachedSession, PATIENCE_MS);
  const { data, error } = await apiClient().query(SessionQuery, {});
  clearTimeout(patience);
  const { sessionData } = sessionStore.get();
  if (!data?.viewer && authorization().authorization && (data ?? errorCode(error) === "UNAUTHENTICATED")) {
    // The tab's demo role has ended, as it does when the demo is restarted.
    setTabToken(undefined);
    return location.reload();
  }
  if (!data) return sessionStore.set({ sessionData: sessionData ?? cachedSession.read(), error });
  setServerClock(data.server.now, data.server.clockSpeed);

  const listed =
    data.viewer && STAFF.includes(data.viewer.role) ? await apiClient().query(ZonesQuery, {}) : undefined;
  if (listed?.error) return sessionStore.set({ sessionData, error: listed.error });
  const next = { ...data, zones: listed?.data?.zones ?? [] };
  const timeZones = [...next.zones.map(({ timeZone }) => timeZone), ...wantedTimeZones.get()];
  await loadTimeZoneRules(apiClient(), timeZones, data.server.timeZoneRules);
  if (!data.viewer) clearCachedData();
  else if (!STAFF.includes(data.viewer.role)) cachedSession.write(next);
  const withoutTime = (value?: SessionData) =>
    JSON.stringify({ ...value, server: { ...value?.server, now: 0 } });
  if (withoutTime(next) !== withoutTime(sessionData)) sessionStore.set({ sessionData: next });
}

export async function signOut(): Promise<void> {
  const { error } = await apiClient().mutation(SignOut, {});
  if (error && errorCode(error) !== "UNAUTHENTICATED")
    return toast(t("You are still signed in. {error}", { error: errorMessage(error) }), { tone: "bad" });
  clearCachedData();
  setTabToken(undefined);
  location.assign("/sign-in");
}
