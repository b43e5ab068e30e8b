import Link from "next/link";
import { useRouter } from "next/router";
import { t } from "@/lib/i18n";
import { DISPATCHERS, STAFF, useViewer, type Role } from "@/session";
import { useMoney } from "@/lib/money";

interface Destination {
  label: string;
  href: string;
  roles: readonly Role[];
  /** Other pages on which this entry is the current one. */
  covers?: string[];
  /** Shown only in a zone that has rules or amounts. */
  needsMoney?: boolean;
}

export const SETTINGS: Destination[] = [
  { label: t("Zone"), href: "/settings/zone", roles: DISPATCHERS },
  { label: t("Merchants"), href: "/settings/merchants", roles: DISPATCHERS },
  { label: t("Riders"), href: "/settings/riders", roles: DISPATCHERS },
  { label: t("Fees and pay"), href: "/settings/money", roles: DISPATCHERS },
  { label: t("Map"), href: "/settings/map", roles: ["ADMIN"] },
  { label: t("People"), href: "/settings/people", roles: ["ADMIN"] },
  { label: t("API keys"), href: "/settings/keys", roles: ["ADMIN"] },
  { label: t("Webhooks"), href: "/webhooks", roles: ["ADMIN"] },
  { label: t("Privacy"), href: "/settings/privacy", roles: ["ADMIN"] },
  { label: t("Backups"), href: "/settings/backups", roles: ["ADMIN"] },
];

export const SECTIONS: Destination[] = [
  { label: t("Board"), href: "/", roles: STAFF, covers: ["/order"] },
  { label: t("Stages"), href: "/stages", roles: STAFF, covers: ["/stage"] },
  { label: t("Shifts"), href: "/shifts", roles: DISPATCHERS },
  { label: t("Reports"), href: "/reports", roles: STAFF },
  { label: t("Money"), href: "/money", roles: STAFF, needsMoney: true },
  { label: t("Import"), href: "/import", roles: DISPATCHERS },
  { label: "API", href: "/explorer", roles: STAFF },
  {
    label: t("Settings"),
    href: "/settings/zone",
    roles: DISPATCHERS,
    covers: SETTINGS.map(({ href }) => href),
  },
];

export function Navigation({
  label,
  to,
  className,
}: {
  label: string;
  to: Destination[];
  className?: string;
}) {
  const { role } = useViewer();
  const { usesMoney } = useMoney();
  const { pathname } = useRouter();
  return (
    <nav aria-label={label} className={className}>
      {to
        .filter(({ roles, needsMoney }) => roles.includes(role) && (usesMoney || !needsMoney))
        .map(({ label, href, covers }) => (
          <Link
            key={href}
            href={href}
            prefetch={false}
            aria-current={href === pathname || covers?.includes(pathname) ? "page" : undefined}
          >
            {label}
          </Link>
        ))}
    </nav>
  );
}
