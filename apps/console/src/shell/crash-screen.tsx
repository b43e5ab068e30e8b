import { Component, type ReactNode } from "react";
import { t } from "@/lib/i18n";
import { ErrorState } from "@/ui";

/** An error boundary: without it, a screen that throws while rendering goes blank. */
export class CrashScreen extends Component<{ children: ReactNode }, { error?: unknown }> {
  override state: { error?: unknown } = {};

  static getDerivedStateFromError = (error: unknown) => ({ error });

  override render() {
    const { error } = this.state;
    if (!error) return this.props.children;
    return (
      <main>
        <ErrorState title={t("This screen has stopped")} error={error} onRetry={() => location.reload()} />
      </main>
    );
  }
}
