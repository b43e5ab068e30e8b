import { ArrowLeft } from "lucide-react";
import { type ComponentProps, type ContextType, type ReactNode } from "react";
import { t } from "@/lib/i18n";
import { TimeZoneContext } from "@/lib/time";
import { useZoneRules } from "@/lib/time-zones";
import { useUnitsOf } from "@/lib/units";
import { STAFF, useViewer } from "@/session";
import { AccountMenu, OfflineBanner, PageTitle } from "@/shell";
import { Button, LinkButton } from "@/ui";
import styles from "./device-screen.module.css";
import { CurrencyContext } from "@/lib/money";

interface DeviceScreenProps {
  title: string;
  subtitle?: ReactNode;
  /** Shown in place of the subtitle, so that the layout does not shift. */
  pendingTaps?: number;
  zone?: { timeZone: string; phoneCountry?: string | null } & ContextType<typeof CurrencyContext>;
  controls?: ReactNode;
  /** More items for the account menu. */
  menu?: ReactNode;
  /** What to do while there is no connection. */
  offlineAdvice?: string;
  children: ReactNode;
}

/** The layout of the merchant's and the rider's screens. Staff who open one get a link back to the board. */
export function DeviceScreen({
  title,
  subtitle,
  pendingTaps,
  zone,
  controls,
  menu,
  offlineAdvice,
  children,
}: DeviceScreenProps) {
  const isStaff = STAFF.includes(useViewer().role);
  const units = useUnitsOf(zone?.phoneCountry);
  useZoneRules(zone?.timeZone);
  return (
    <TimeZoneContext value={zone?.timeZone}>
      <CurrencyContext value={zone}>
        <PageTitle title={title} />
        <div className={styles.screen}>
          <header className={styles.header}>
            {isStaff && (
              <LinkButton href="/" variant="ghost" icon={ArrowLeft} aria-label={t("Back to the board")} />
            )}
            <div className={styles.title}>
              <h1 className="truncate">{title}</h1>
              <p className="num truncate">
                {pendingTaps ? (
                  <strong>
                    {t("{count, plural, one {# tap} other {# taps}} to send", { count: pendingTaps })}
                  </strong>
                ) : (
                  subtitle
                )}
              </p>
            </div>
            {controls}
            <AccountMenu>{menu}</AccountMenu>
          </header>
          <OfflineBanner>{offlineAdvice}</OfflineBanner>
          <main key={units} className={styles.main}>
            {children}
          </main>
        </div>
      </CurrencyContext>
    </TimeZoneContext>
  );
}

/** A group of large buttons to choose from. */
export function Choices({
  label,
  columns,
  children,
}: {
  label: string;
  columns?: 1 | 2;
  children: ReactNode;
}) {
  return (
    <div role="group" aria-label={label} className={styles.choices} data-columns={columns}>
      {children}
    </div>
  );
}

export function Choice({ chosen, ...button }: { chosen: boolean } & ComponentProps<typeof Button>) {
  return <Button size="lg" variant={chosen ? "primary" : "secondary"} aria-pressed={chosen} {...button} />;
}
