import { MapPinned } from "lucide-react";
import type { ReactNode } from "react";
import { t } from "@/lib/i18n";
import { useUnitsOf } from "@/lib/units";
import { DISPATCHERS, Guard, STAFF, useSession, type Role } from "@/session";
import { EmptyState, LinkButton } from "@/ui";
import { AccountMenu } from "./account-menu";
import { Logo } from "./logo";
import { Navigation, SECTIONS, SETTINGS } from "./navigation";
import { OfflineBanner } from "./offline-banner";
import { PageTitle } from "./page";
import styles from "./shell.module.css";
import { BackupWarning } from "./backup-warning";
import { TimeZoneWarning } from "./time-zone-warning";
import { ZoneClock, ZoneMenu } from "./zone-menu";

interface ShellProps {
  title: string;
  roles?: readonly Role[];
  /** If set, the children are rendered only with a zone in view, and afresh when it changes. */
  needsZone?: boolean;
  children: ReactNode;
}

/** The frame of every staff screen. */
export function Shell({ title, roles = STAFF, needsZone = true, children }: ShellProps) {
  const { zone, viewer } = useSession();
  const units = useUnitsOf(zone?.phoneCountry);
  return (
    <Guard roles={roles}>
      <PageTitle title={title} />
      <div className={styles.shell}>
        <header className={styles.bar}>
          <a href="#content" className={styles.skip}>
            {t("Skip to the content")}
          </a>
          <Logo />
          <ZoneMenu />
          <Navigation label={t("Main")} to={SECTIONS} className={styles.sections} />
          <ZoneClock />
          <AccountMenu />
        </header>
        <OfflineBanner />
        {viewer?.role === "ADMIN" && <TimeZoneWarning />}
        {viewer?.role === "ADMIN" && <BackupWarning />}
        <main id="content" className={styles.content} key={needsZone ? `${zone?.id} ${units}` : undefined}>
          {needsZone && !zone ? <NoZone /> : children}
        </main>
      </div>
    </Guard>
  );
}

export function SettingsShell({ roles = DISPATCHERS, children, ...shell }: ShellProps) {
  return (
    <Shell roles={roles} {...shell}>
      <div className={styles.settings}>
        <Navigation label={t("Settings")} to={SETTINGS} className={styles.side} />
        {children}
      </div>
    </Shell>
  );
}

function NoZone() {
  const admin = useSession().viewer?.role === "ADMIN";
  return (
    <EmptyState
      icon={MapPinned}
      title={t("There is no zone yet")}
      action={
        admin && (
          <LinkButton href="/welcome" variant="primary">
            {t("Create a zone")}
          </LinkButton>
        )
      }
    >
      {admin ? t("A zone is the district that your riders cover.") : t("Ask an admin to give you a zone.")}
    </EmptyState>
  );
}
