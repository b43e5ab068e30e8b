import { useTimeFormat } from "@/lib/time";
import { Button, Notice, Row } from "@/ui";
import type { OfflineState } from "./offline-store";
import { t } from "@/lib/i18n";

interface FailedTapsProps extends Pick<OfflineState<unknown>, "failedTaps" | "hasUnsavedTaps"> {
  dismissRefused: () => void;
  retrySetAside: () => void;
  discardSetAside: () => void;
}

/** The taps that the server refused, and those that were set aside because it kept failing on them. */
export function FailedTaps({
  failedTaps,
  dismissRefused,
  retrySetAside,
  discardSetAside,
  hasUnsavedTaps,
}: FailedTapsProps) {
  const { time } = useTimeFormat();
  const refused = failedTaps.filter(({ canRetry }) => !canRetry);
  const setAside = failedTaps.filter(({ canRetry }) => canRetry);
  const name = ({ label = t("A tap"), at }: (typeof failedTaps)[number]["tap"]) =>
    t("{label} at {time}", { label, time: time(at) });
  return (
    <>
      {hasUnsavedTaps && (
        <Notice tone="bad">
          {t("This device’s storage is full. Keep this page open until your taps are sent.")}
        </Notice>
      )}
      {refused.length > 0 && (
        <Notice
          tone="bad"
          action={
            <Button size="lg" onClick={dismissRefused}>
              {t("OK")}
            </Button>
          }
        >
          <strong>{t("Not accepted.")}</strong>
          {refused.map(({ tap, message }) => (
            <p key={tap.id}>
              {name(tap)}: {message}
            </p>
          ))}
          {t("Call the dispatcher if that is wrong.")}
        </Notice>
      )}
      {setAside.length > 0 && (
        <Notice tone="bad">
          <strong>
            {t("Not recorded: {list}.", { list: setAside.map(({ tap }) => name(tap)).join(", ") })}
          </strong>{" "}
          {t("The server kept failing. Try again, or tell the dispatcher.")}
          <Row wrap style={{ marginTop: "var(--space-2)" }}>
            <Button size="lg" onClick={retrySetAside}>
              {t("Try again")}
            </Button>
            <Button size="lg" variant="danger" onClick={discardSetAside}>
              {t("Discard")}
            </Button>
          </Row>
        </Notice>
      )}
    </>
  );
}
