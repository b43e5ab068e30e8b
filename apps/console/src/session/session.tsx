import { createContext, useContext, useEffect, useMemo, useState, type ReactNode } from "react";
import { Provider } from "urql";
import { connection } from "@/api/connection";
import { t } from "@/lib/i18n";
import { createPreference } from "@/lib/preference";
import { useStore } from "@/lib/store";
import { TimeZoneContext } from "@/lib/time";
import { wantedTimeZones } from "@/lib/time-zones";
import { useUrlState } from "@/lib/url-state";
import { ErrorState, Loading } from "@/ui";
import { apiClient, refresh, signOut, sessionStore, type SessionData } from "./session-data";
import { loadTimeZoneRules } from "./time-zone-rules";
import { CurrencyContext } from "@/lib/money";

export type Viewer = NonNullable<SessionData["viewer"]>;
export type ZoneSummary = SessionData["zones"][number];

interface Session extends SessionData {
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

/** Renders its children once the session has loaded, signed in or not. */
export function SessionProvider({ children }: { children: ReactNode }) {
  const [api] = useState(apiClient);
  const { sessionData, error } = useStore(sessionStore);
  const [view, setView] = useUrlState({ zone: "" });
  const remembered = useStore(lastZone);
  const everyMs = sessionData && !sessionData.server.demo ? REFRESH_MS.real : REFRESH_MS.demo;

  useEffect(() => {
    if (!sessionStore.get().sessionData) void refresh();
    const timer = setInterval(() => void refresh(), everyMs);
    const unsubscribe = connection.subscribe(() => connection.get() === "online" && void refresh());
    return () => {
      clearInterval(timer);
      unsubscribe();
    };
  }, [everyMs]);

  const timeZones = useStore(wantedTimeZones);
  const release = sessionData?.server.timeZoneRules ?? "";
  useEffect(() => void loadTimeZoneRules(api, timeZones, release), [api, timeZones, release]);

  const findZone = (id: string) => sessionData?.zones.find((zone) => zone.id === id);
  const zone = findZone(view.zone) ?? findZone(remembered) ?? sessionData?.zones[0];
  useEffect(() => {
    if (zone) lastZone.set(zone.id);
  }, [zone]);

  const session = useMemo(
    () =>
      sessionData && {
        ...sessionData,
        zone,
        refresh,
        signOut,
        selectZone: (id: string) => setView({ zone: id }),
      },
    [sessionData, zone, setView],
  );

  if (!session)
    return (
      <main>
        {error ? (
          <ErrorState title={t("Tiffin cannot be reached")} error={error} onRetry={refresh} />
        ) : (
          <Loading />
        )}
      </main>
    );
  return (
    <Provider value={api}>
      <SessionContext value={session}>
        <TimeZoneContext value={zone?.timeZone}>
          <CurrencyContext value={zone}>{children}</CurrencyContext>
        </TimeZoneContext>
      </SessionContext>
    </Provider>
  );
}

function requireValue<Value>(value: Value | null | undefined, rule: string): Value {
  if (value == null) throw new Error(rule);
  return value;
}

export const useSession = () =>
  requireValue(useContext(SessionContext), "useSession needs a SessionProvider.");
export const useViewer = () =>
  requireValue(useSession().viewer, "useViewer works only inside a Guard or a Shell.");
export const useZone = () =>
  requireValue(useSession().zone, "useZone works only inside a Shell that needs a zone.");
