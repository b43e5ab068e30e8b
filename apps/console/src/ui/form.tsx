import type { ComponentProps, ReactNode } from "react";
import { errorMessage } from "@/api/errors";
import { t } from "@/lib/i18n";
import { useMoney } from "@/lib/money";
import { Notice } from "./badge";
import { Button } from "./button";
import { Dialog } from "./dialog";
import styles from "./form.module.css";
import { Stack } from "./layout";

/** What `useAction` gives for a mutation whose errors are shown in place. */
export interface InlineAction {
  busy: boolean;
  error: unknown;
  errorFor: (field: string) => string | undefined;
}

/** The action's error, unless one of `fields` is showing it. */
export function FormError({ action, fields = [] }: { action?: InlineAction; fields?: readonly string[] }) {
  const money = useMoney();
  if (!action?.error || fields.some((field) => action.errorFor(field))) return null;
  return <Notice tone="bad">{errorMessage(action.error, money)}</Notice>;
}

interface FormDialogProps
  extends Omit<ComponentProps<typeof Dialog>, "footer">, ComponentProps<typeof FormError> {
  action: InlineAction;
  submitLabel: string;
  submitDisabled?: boolean;
  /** A button at the other end of the footer. */
  otherAction?: ReactNode;
  onSubmit: () => unknown;
}

export function FormDialog({
  action,
  fields,
  submitLabel,
  submitDisabled,
  otherAction,
  children,
  onSubmit,
  ...dialog
}: FormDialogProps) {
  return (
    <Dialog
      {...dialog}
      onSubmit={() => action.busy || onSubmit()}
      footer={
        <>
          {otherAction && <div className={styles.otherAction}>{otherAction}</div>}
          <Button onClick={dialog.onClose}>{t("Go back")}</Button>
          <Button type="submit" variant="primary" busy={action.busy} disabled={submitDisabled}>
            {submitLabel}
          </Button>
        </>
      }
    >
      {children}
      <FormError action={action} fields={fields} />
    </Dialog>
  );
}

/** The same form, in the flow of a page. */
export function Form({
  action,
  fields,
  onSubmit,
  children,
  footer,
  gap,
}: ComponentProps<typeof FormError> &
  Pick<ComponentProps<typeof Stack>, "gap"> & {
    onSubmit: () => unknown;
    children?: ReactNode;
    footer?: ReactNode;
  }) {
  return (
    <form
      onSubmit={(event) => {
        event.preventDefault();
        if (!action?.busy) onSubmit();
      }}
    >
      <Stack gap={gap}>
        {children}
        <FormError action={action} fields={fields} />
        {footer}
      </Stack>
    </form>
  );
}

type Children = { children: ReactNode };

/** Short fields that share a line. */
export const FieldRow = (props: Children) => <div className={styles.row} {...props} />;
/** Fields in as many columns as fit. */
export const FieldGrid = (props: Children) => <div className={styles.grid} {...props} />;
export const FieldWithButton = (props: Children) => <div className={styles.fieldWithButton} {...props} />;

export const FieldSet = ({ legend, children }: Children & { legend: string }) => (
  <fieldset className={styles.group}>
    <legend>{legend}</legend>
    {children}
  </fieldset>
);
