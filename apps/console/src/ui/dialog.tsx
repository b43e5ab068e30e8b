import { X } from "lucide-react";
import { Dialog as Radix } from "radix-ui";
import { useState, type ReactNode } from "react";
import { errorMessage } from "@/api/errors";
import { t } from "@/lib/i18n";
import { Notice } from "./badge";
import { Button, IconButton } from "./button";
import styles from "./dialog.module.css";

interface DialogProps {
  title: string;
  description?: ReactNode;
  onClose: () => void;
  /** Makes the dialog a form, which Enter or a `type="submit"` button in the footer sends. */
  onSubmit?: () => unknown;
  footer?: ReactNode;
  wide?: boolean;
  /** A click outside does not close it. A form never closes that way, since what was typed would be lost. */
  keepOpen?: boolean;
  children?: ReactNode;
}

/** Open for as long as it is rendered. Focus goes back to where it was. */
export function Dialog({
  title,
  description,
  onClose,
  onSubmit,
  footer,
  wide,
  keepOpen,
  children,
}: DialogProps) {
  const [opener] = useState(() => document.activeElement);
  const content = (
    <>
      {children && <div className={styles.body}>{children}</div>}
      {footer && (
        <div className={styles.footer} data-footer>
          {footer}
        </div>
      )}
    </>
  );
  return (
    <Radix.Root open onOpenChange={onClose}>
      <Radix.Portal>
        <Radix.Overlay className={styles.overlay}>
          <Radix.Content
            className={styles.dialog}
            data-wide={wide ? "" : undefined}
            {...(description ? {} : { "aria-describedby": undefined })}
            onInteractOutside={(event) => (onSubmit ?? keepOpen) && event.preventDefault()}
            onOpenAutoFocus={avoidTouchKeyboard}
            onCloseAutoFocus={() => opener instanceof HTMLElement && opener.focus()}
          >
            <div className={styles.header}>
              <Radix.Title>{title}</Radix.Title>
              {description && <Radix.Description className="muted">{description}</Radix.Description>}
            </div>
            {onSubmit ? (
              <form
                onSubmit={(event) => {
                  event.preventDefault();
                  event.stopPropagation();
                  onSubmit();
                }}
              >
                {content}
              </form>
            ) : (
              content
            )}
            <IconButton icon={X} label={t("Close")} className={styles.close} onClick={onClose} />
          </Radix.Content>
        </Radix.Overlay>
      </Radix.Portal>
    </Radix.Root>
  );
}

/** On a touch screen, focus in the first field would raise a keyboard over the dialog. */
function avoidTouchKeyboard(event: Event): void {
  if (!matchMedia("(pointer: coarse)").matches || !(event.target instanceof HTMLElement)) return;
  event.preventDefault();
  event.target.focus();
}

interface ConfirmProps extends Pick<DialogProps, "title" | "description" | "onClose" | "children"> {
  confirmLabel: string;
  danger?: boolean;
  busy?: boolean;
  error?: unknown;
  onConfirm: () => unknown;
}

export function ConfirmDialog({
  confirmLabel,
  danger,
  busy,
  error,
  onConfirm,
  children,
  ...dialog
}: ConfirmProps) {
  return (
    <Dialog
      {...dialog}
      onSubmit={onConfirm}
      footer={
        <>
          <Button onClick={dialog.onClose}>{t("Go back")}</Button>
          <Button type="submit" variant={danger ? "danger" : "primary"} busy={busy}>
            {confirmLabel}
          </Button>
        </>
      }
    >
      {children}
      {error !== undefined && <Notice tone="bad">{errorMessage(error)}</Notice>}
    </Dialog>
  );
}

/** Shows a key, secret or link that cannot be retrieved later. */
export function ShownOnceDialog(dialog: Omit<DialogProps, "footer">) {
  const done = (
    <Button variant="primary" onClick={dialog.onClose}>
      {t("Done")}
    </Button>
  );
  return <Dialog {...dialog} keepOpen footer={done} />;
}
