import { CircleAlert, CircleCheck, X } from "lucide-react";
import { Toast } from "radix-ui";
import { t } from "@/lib/i18n";
import { createStore, useStore } from "@/lib/store";
import type { Tone } from "./badge";
import { IconButton } from "./button";
import styles from "./toast.module.css";

interface ToastOptions {
  tone?: Tone;
}

const MAX_TOASTS = 3;
const toasts = createStore<(ToastOptions & { id: number; message: string })[]>([]);
let lastId = 0;

/** Shows a temporary message. It replaces an earlier one with the same text. */
export function toast(message: string, options: ToastOptions = {}): void {
  const others = toasts.get().filter((shown) => shown.message !== message);
  toasts.set([...others, { ...options, id: ++lastId, message }].slice(-MAX_TOASTS));
}

export function Toaster() {
  return (
    <Toast.Provider label={t("Notification")}>
      {useStore(toasts).map(({ id, message, tone = "good" }) => (
        <Toast.Root
          key={id}
          className={styles.toast}
          data-tone={tone}
          duration={tone === "bad" ? 8000 : 4000}
          onOpenChange={() => toasts.set(toasts.get().filter((shown) => shown.id !== id))}
        >
          {tone === "good" ? <CircleCheck size={16} aria-hidden /> : <CircleAlert size={16} aria-hidden />}
          <Toast.Description className={styles.message}>{message}</Toast.Description>

          <Toast.Close asChild>
            <IconButton icon={X} label={t("Dismiss")} size="sm" />
          </Toast.Close>
        </Toast.Root>
      ))}
      <Toast.Viewport label={t("Notifications")} className={styles.viewport} />
    </Toast.Provider>
  );
}
