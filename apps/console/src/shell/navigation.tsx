import Link from "next/link";
import { useRouter } from "next/router";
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
  { label: "Zone", href: "/settings/zone", roles: DISPATCHERS },
  { label: "Merchants", href: "/settings/merchants", roles: DISPATCHERS },
  { label: "Riders", href: "/settings/riders", roles: DISPATCHERS },
  { label: "Fees and pay", href: "/settings/money", roles: DISPATCHERS },
  { label: "Map", href: "/settings/map", roles: ["ADMIN"] },
  { label: "People", href: "/settings/people", roles: ["ADMIN"] },
  { label: "API keys", href: "/settings/keys", roles: ["ADMIN"] },
  { label: "Webhooks", href: "/webhooks", roles: ["ADMIN"] },
  { label: "Privacy", href: "/settings/privacy", roles: ["ADMIN"] },
];

export const SECTIONS: Destination[] = [
  { label: "Board", href: "/", roles: STAFF, covers: ["/order"] },
  { label: "Stages", href: "/stages", roles: STAFF, covers: ["/stage"] },
  { label: "Reports", href: "/reports", roles: STAFF },
  { label: "Money", href: "/money", roles: STAFF, needsMoney: true },
  { label: "Import", href: "/import", roles: DISPATCHERS },
  { label: "API", href: "/explorer", roles: STAFF },
  { label: "Settings", href: "/settings/zone", roles: DISPATCHERS, covers: SETTINGS.map(({ href }) => href) },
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
