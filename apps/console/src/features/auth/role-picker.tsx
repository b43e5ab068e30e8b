import { ROLE_NAMES } from "@/lib/role-names";
import { ChevronRight } from "lucide-react";
import Link from "next/link";
import { t } from "@/lib/i18n";
import { DEMO_ROLES, useStepIntoRole } from "@/session";
import styles from "./role-picker.module.css";

export function RolePicker() {
  const { stepInto } = useStepIntoRole();
  return (
    <>
      <div className={styles.roles}>
        {DEMO_ROLES.map(({ role, icon: Icon, purpose }) => (
          <button key={role} type="button" className={styles.role} onClick={() => void stepInto(role)}>
            <Icon size={18} className={styles.icon} aria-hidden />
            <span>
              <strong>{ROLE_NAMES[role]}</strong> <span className="muted">{purpose}</span>
            </span>
            <ChevronRight size={15} className="muted" aria-hidden />
          </button>
        ))}
      </div>
      <Link href="/sign-in?password=1">{t("Sign in with a password")}</Link>
    </>
  );
}
