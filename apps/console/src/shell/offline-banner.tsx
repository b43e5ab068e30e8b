import { WifiOff } from "lucide-react";
import type { ReactNode } from "react";
import { useConnection } from "@/api";
import { t } from "@/lib/i18n";
import styles from "./shell.module.css";

const ADVICE = t(
  "What you see may be out of date. This screen will catch up by itself when the connection is back.",
);

export function OfflineBanner({ children = ADVICE }: { children?: ReactNode }) {
  if (useConnection() !== "offline") return null;
  return (
    <div className={styles.offline} role="alert">
      <WifiOff size={15} aria-hidden />
      <span>
        <strong>{t("Offline.")}</strong> {children}
      </span>
    </div>
  );
}
