import { useState } from "react";
import { t } from "@/lib/i18n";
import type { Point } from "@/map";

const OPTIONS = { enableHighAccuracy: true, maximumAge: 0, timeout: 20_000 };

const ADVICE = {
  denied: t(
    "Location is blocked for this page. Allow it in the browser’s settings, or move the map by hand.",
  ),
  lost: t("Your location cannot be found. Check that it is turned on, or move the map by hand."),
};

/** Asks the browser once for each `locate`. `advice` says what to do if the last try failed. */
export function useOwnLocation(onFound: (at: Point, accuracyMeters: number) => void) {
  const [state, setState] = useState<{ busy?: boolean; advice?: string }>({});

  function locate() {
    setState({ busy: true });
    navigator.geolocation.getCurrentPosition(
      ({ coords }) => {
        setState({});
        onFound({ lat: coords.latitude, lon: coords.longitude }, coords.accuracy);
      },
      (failure) =>
        setState({ advice: failure.code === failure.PERMISSION_DENIED ? ADVICE.denied : ADVICE.lost }),
      OPTIONS,
    );
  }

  return {
    ...state,
    /** Undefined without HTTPS, where a browser gives no location. */
    locate: isSecureContext && "geolocation" in navigator ? locate : undefined,
    clearAdvice: () => setState(({ busy }) => ({ busy })),
  };
}
