import { ChevronsUpDown, MapPin, Plus } from "lucide-react";
import Router from "next/router";
import { useNow } from "@/lib/clock";
import { formatNumber } from "@/lib/format";
import { t } from "@/lib/i18n";
import { timeZoneLabel, useTimeFormat } from "@/lib/time";
import { useSession } from "@/session";
import { Button, Menu, MenuItem, MenuLabel, MenuSeparator } from "@/ui";
import styles from "./shell.module.css";

/** These pages show one thing, which belongs to one zone: another zone opens at the list instead. */
const LIST_OF: Record<string, string> = { "/order": "/", "/stage": "/stages" };

export function ZoneMenu() {
  const { zone, zones, viewer } = useSession();
  if (!zone) return null;
  const open = (id: string) =>
    Router.push({ pathname: LIST_OF[Router.pathname] ?? Router.pathname, query: { zone: id } });
  return (
    <Menu
      align="start"
      trigger={
        <Button
          variant="ghost"
          icon={MapPin}
          className={styles.zone}
          aria-label={t("Zone: {name}", { name: zone.name })}
        >
          <span className="truncate">{zone.name}</span>
          <ChevronsUpDown size={13} aria-hidden />
        </Button>
      }
    >
      <MenuLabel>{t("Zones")}</MenuLabel>
      {zones.map(({ id, name }) => (
        <MenuItem key={id} checked={id === zone.id} onSelect={() => open(id)}>
          {name}
        </MenuItem>
      ))}
      {viewer?.role === "ADMIN" && (
        <>
          <MenuSeparator />
          <MenuItem icon={Plus} onSelect={() => Router.push("/welcome?new=1")}>
            {t("New zone")}
          </MenuItem>
        </>
      )}
    </Menu>
  );
}

export function ZoneClock() {
  const { zone, server } = useSession();
  const now = useNow();
  const { time } = useTimeFormat();
  if (!zone) return null;
  return (
    <span className={styles.clock}>
      <strong className="num">{time(now)}</strong> {timeZoneLabel(zone.timeZone)}
      {server.clockSpeed > 1 &&
        ` · ${t("{clockSpeed}× speed", { clockSpeed: formatNumber(server.clockSpeed) })}`}
    </span>
  );
}
