import { FixedOffsetZone } from "luxon";
import { useMemo } from "react";
import { serverNow } from "@/lib/clock";
import { t } from "@/lib/i18n";
import { createPreference } from "@/lib/preference";
import { useStore } from "@/lib/store";
import { timeFormat, timeZoneLabel } from "@/lib/time";
import { firstDisagreement, zoneRules } from "@/lib/time-zones";
import { useSession } from "@/session";
import { Button, Notice } from "@/ui";

const dismissed = createPreference("time-zone-warning");

const offsetName = (minutes: number) => FixedOffsetZone.instance(minutes).name.replace("-", "−");

/** Tells an admin that the server's time zone rules look out of date. Once dismissed, it returns only with another cause. */
export function TimeZoneWarning() {
  const { server, zones } = useSession();
  const { timeZoneRules: release, timeZoneRulesOld } = server;
  const disagreements = useMemo(
    () =>
      [...new Set(zones.map(({ timeZone }) => timeZone))].flatMap((name) => {
        const found = firstDisagreement(zoneRules(name), serverNow());
        return found ? [{ name, ...found }] : [];
      }),
    [zones],
  );
  const cause = JSON.stringify([release, timeZoneRulesOld, disagreements.map(({ name }) => name)]);
  if (useStore(dismissed) === cause || (!timeZoneRulesOld && disagreements.length === 0)) return null;
  return (
    <Notice
      tone="warn"
      action={
        <Button size="sm" onClick={() => dismissed.set(cause)}>
          {t("Dismiss")}
        </Button>
      }
    >
      <strong>{t("The server’s time zone rules ({release}) may be out of date.", { release })}</strong>{" "}
      {disagreements.map(({ name, at, server, browser }) => (
        <span key={name}>
          {t("On {date} the server has {place} at {server}, and this browser at {browser}.", {
            date: timeFormat(name).date(at),
            place: timeZoneLabel(name),
            server: offsetName(server),
            browser: offsetName(browser),
          })}{" "}
        </span>
      ))}
      {t("Every screen, file and message follows the server. A newer Node.js there brings newer rules.")}
    </Notice>
  );
}
