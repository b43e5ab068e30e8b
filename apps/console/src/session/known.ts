import type { Client } from "urql";
import { errorCode, errorMessage, graphql, type ResultOf } from "@/api";
import { createApiClient } from "@/api/client";
import { authorization, setTabToken } from "@/api/credentials";
import { setServerClock } from "@/lib/clock";
import { browserShelf } from "@/lib/shelf";
import { createStore } from "@/lib/store";
import { toast } from "@/ui";
import { STAFF } from "./roles";

const SessionQuery = graphql(`
  query Session {
    server {
      version
      demo
      needsSetup
      now
      clockSpeed
      mapStyleUrl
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
    }
  }
`);

const SignOut = graphql(`
  mutation SignOut {
    signOut
  }
`);

export type Known = ResultOf<typeof SessionQuery> & ResultOf<typeof ZonesQuery>;

/** Lets a rider's or a merchant's screen be reloaded with no signal. */
const lastOnDevice = browserShelf<Known>("rider-session");
export const state = createStore<{ known?: Known; error?: unknown }>({});
let client: Client | undefined;

export function apiClient(): Client {
  return (client ??= createApiClient(() => void refresh()));
}

/** The kept route and tickets hold customers' details, so they go with the session. Unsent taps stay. */
function forgetDevice(): void {
  if (!lastOnDevice.write(undefined)) return;
  for (const key of Object.keys(localStorage))
    if (/^tiffin\.(route|kitchen)\./.test(key)) localStorage.removeItem(key);
}

export async function refresh(): Promise<void> {
  const { data, error } = await apiClient().query(SessionQuery, {});
  const { known } = state.get();
  if (!data?.viewer && authorization().authorization && (data ?? errorCode(error) === "UNAUTHENTICATED")) {
    // The tab's demo role has ended, as it does when the demo is restarted.
    setTabToken(undefined);
    return location.reload();
  }
  if (!data) return state.set({ known: known ?? lastOnDevice.read(), error });
  setServerClock(data.server.now, data.server.clockSpeed);

  const listed =
    data.viewer && STAFF.includes(data.viewer.role) ? await apiClient().query(ZonesQuery, {}) : undefined;
  if (listed?.error) return state.set({ known, error: listed.error });
  const next = { ...data, zones: listed?.data?.zones ?? [] };
  if (!data.viewer) forgetDevice();
  else if (!STAFF.includes(data.viewer.role)) lastOnDevice.write(next);
  const apartFromTime = (value?: Known) => JSON.stringify({ ...value, server: { ...value?.server, now: 0 } });
  if (apartFromTime(next) !== apartFromTime(known)) state.set({ known: next });
}

export async function signOut(): Promise<void> {
  const { error } = await apiClient().mutation(SignOut, {});
  if (error?.networkError) return toast(`You are still signed in. ${errorMessage(error)}`, { tone: "bad" });
  forgetDevice();
  setTabToken(undefined);
  location.assign("/sign-in");
}
