import { useEffect, useState } from "react";
import { useClient } from "urql";
import { errorCode, errorMessage } from "@/api";
import { t } from "@/lib/i18n";
import { ReportPosition } from "./documents";

const EVERY_MS = 15_000;

const ADVICE = {
  insecure: t("Ask your dispatcher for an HTTPS address, so that this page can share your position."),
  denied: t("Allow location for this page in the browser’s settings."),
  lost: t("Your position cannot be found. Check that location is turned on."),
};

/**
 * Sends the phone's position while `wanted`, and returns advice if that fails. It polls, because `watchPosition`
 * stops firing when the rider stands still. A failed send is not retried: the next position replaces it.
 */
export function usePosition(riderId: string, wanted: boolean): string | undefined {
  const client = useClient();
  const [advice, setAdvice] = useState<string>();

  useEffect(() => {
    if (!wanted || !isSecureContext) return;
    let current = true;
    async function send({ coords }: GeolocationPosition) {
      if (!current) return;
      const { error } = await client.mutation(ReportPosition, {
        riderId,
        position: { lat: coords.latitude, lon: coords.longitude },
        accuracyMeters: coords.accuracy,
      });
      setAdvice(errorCode(error) && errorMessage(error));
    }
    const locate = () =>
      navigator.geolocation.getCurrentPosition(
        (position) => void send(position),
        (failure) => setAdvice(failure.code === failure.PERMISSION_DENIED ? ADVICE.denied : ADVICE.lost),
        { enableHighAccuracy: true, maximumAge: EVERY_MS / 3, timeout: EVERY_MS },
      );
    locate();
    const timer = setInterval(locate, EVERY_MS);
    // A phone stops a hidden page's timers, as when the rider is in their map app.
    document.addEventListener("visibilitychange", locate);
    return () => {
      current = false;
      clearInterval(timer);
      document.removeEventListener("visibilitychange", locate);
    };
  }, [client, riderId, wanted]);

  if (!wanted) return undefined;
  return isSecureContext ? advice : ADVICE.insecure;
}
