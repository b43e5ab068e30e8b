import { createContext, useContext, useEffect, useMemo, useState, type ReactNode } from "react";
import { Provider, type Client } from "urql";
import { errorCode, errorMessage, graphql, type ResultOf } from "@/api";
import { createApiClient } from "@/api/client";
import { connection } from "@/api/connection";
import { authorization, setTabToken } from "@/api/credentials";
import { setServerClock } from "@/lib/clock";
import { createPreference } from "@/lib/preference";
import { browserShelf } from "@/lib/shelf";
import { createStore, useStore } from "@/lib/store";
import { TimeZoneContext } from "@/lib/time";
import { useUrlState } from "@/lib/url-state";
import { ErrorState, Loading, toast } from "@/ui";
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

type Known = ResultOf<typeof SessionQuery> & ResultOf<typeof ZonesQuery>;
export type Viewer = NonNullable<Known["viewer"]>;
export type ZoneSummary = Known["zones"][number];

interface Session extends Known {
  /** The zone in view. Staff have one as soon as any zone exists. */
  zone: ZoneSummary | undefined;
  selectZone: (id: string) => void;
  /** Reads the viewer and the zones again. */
  refresh: () => Promise<void>;
  signOut: () => Promise<void>;
}

/** The device's clock drifts from the server's, and the demo's may stand still or jump. */
const REFRESH_MS = { real: 60_000, demo: 5_000 };

const SessionContext = createContext<Session | undefined>(undefined);
const lastZone = createPreference("zone");
/** Lets a rider's or a merchant's screen be reloaded with no signal. */
const lastOnDevice = browserShelf<Known>("rider-session");
const state = createStore<{ known?: Known; error?: unknown }>({});
let client: Client | undefined;

function apiClient(): Client {
  return (client ??= createApiClient(() => void refresh()));
}

async function refresh(): Promise<void> {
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
  if (!data.viewer || !STAFF.includes(data.viewer.role)) lastOnDevice.write(data.viewer ? next : undefined);
  const apartFromTime = (value?: Known) => JSON.stringify({ ...value, server: { ...value?.server, now: 0 } });
  if (apartFromTime(next) !== apartFromTime(known)) state.set({ known: next });
}

async function signOut(): Promise<void> {
  const { error } = await apiClient().mutation(SignOut, {});
  if (error?.networkError) return toast(`You are still signed in. ${errorMessage(error)}`, { tone: "bad" });
  lastOnDevice.write(undefined);
  setTabToken(undefined);
  location.assign("/sign-in");
}

/** Renders its children once it is known who is signed in, if anyone is. */
export function SessionProvider({ children }: { children: ReactNode }) {
  const [api] = useState(apiClient);
  const { known, error } = useStore(state);
  const [view, setView] = useUrlState({ zone: "" });
  const remembered = useStore(lastZone);
  const everyMs = known && !known.server.demo ? REFRESH_MS.real : REFRESH_MS.demo;

  useEffect(() => {
    if (!state.get().known) void refresh();
    const timer = setInterval(() => void refresh(), everyMs);
    const unsubscribe = connection.subscribe(() => connection.get() === "online" && void refresh());
    return () => {
      clearInterval(timer);
      unsubscribe();
    };
  }, [everyMs]);

  const withId = (id: string) => known?.zones.find((zone) => zone.id === id);
  const zone = withId(view.zone) ?? withId(remembered) ?? known?.zones[0];
  useEffect(() => {
    if (zone) lastZone.set(zone.id);
  }, [zone]);

  const session = useMemo(
    () => known && { ...known, zone, refresh, signOut, selectZone: (id: string) => setView({ zone: id }) },
    [known, zone, setView],
  );

  if (!session)
    return (
      <main>
        {error ? (
          <ErrorState title="Tiffin cannot be reached" error={error} onRetry={refresh} />
        ) : (
          <Loading />
        )}
      </main>
    );
  return (
    <Provider value={api}>
      <SessionContext value={session}>
        <TimeZoneContext value={zone?.timeZone}>{children}</TimeZoneContext>
      </SessionContext>
    </Provider>
  );
}

function required<Value>(value: Value | null | undefined, rule: string): Value {
  if (value == null) throw new Error(rule);
  return value;
}

export const useSession = () => required(useContext(SessionContext), "useSession needs a SessionProvider.");
export const useViewer = () =>
  required(useSession().viewer, "useViewer works only inside a Guard or a Shell.");
export const useZone = () =>
  required(useSession().zone, "useZone works only inside a Shell that needs a zone.");
