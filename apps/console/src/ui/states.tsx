import { CircleAlert, LoaderCircle, type LucideIcon } from "lucide-react";
import type { ReactNode } from "react";
import { errorMessage } from "@/api/errors";
import { t } from "@/lib/i18n";
import { Button } from "./button";
import styles from "./states.module.css";

interface EmptyStateProps {
  icon?: LucideIcon;
  title: string;
  action?: ReactNode;
  /** What to do next. */
  children?: ReactNode;
}

export function EmptyState({ icon: Icon, title, action, children }: EmptyStateProps) {
  return (
    <div className={styles.state}>
      {Icon && (
        <span className={styles.icon}>
          <Icon size={20} aria-hidden />
        </span>
      )}
      <strong>{title}</strong>
      {children && <div className={styles.hint}>{children}</div>}
      {action && <div className={styles.action}>{action}</div>}
    </div>
  );
}

export function Loading({ label = t("Loading…") }: { label?: string }) {
  return (
    <div className={styles.state} role="status">
      <LoaderCircle size={20} className={styles.spinner} aria-hidden />
      <span className="muted">{label}</span>
    </div>
  );
}

export function ErrorState({
  error,
  title = t("This could not be loaded"),
  onRetry,
}: {
  error: unknown;
  title?: string;
  onRetry?: () => unknown;
}) {
  return (
    <EmptyState
      icon={CircleAlert}
      title={title}
      action={onRetry && <Button onClick={() => onRetry()}>{t("Try again")}</Button>}
    >
      <span role="alert">{errorMessage(error)}</span>
    </EmptyState>
  );
}
