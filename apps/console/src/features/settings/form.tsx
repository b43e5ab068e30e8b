import type { ComponentProps, ReactNode } from "react";
import { errorMessage } from "@/api";
import { Button, Dialog, Notice, Stack } from "@/ui";

/** What `useAction` gives for a mutation whose errors are shown in place. */
export interface InlineAction {
  busy: boolean;
  error: unknown;
  errorFor: (field: string) => string | undefined;
}

/** The action's error, unless one of `fields` is showing it. */
function FormError({ action, fields = [] }: { action: InlineAction; fields?: readonly string[] }) {
  if (!action.error || fields.some((field) => action.errorFor(field))) return null;
  return <Notice tone="bad">{errorMessage(action.error)}</Notice>;
}

interface FormDialogProps
  extends Omit<ComponentProps<typeof Dialog>, "footer">, ComponentProps<typeof FormError> {
  submitLabel: string;
  onSubmit: () => unknown;
}

export function FormDialog({ action, fields, submitLabel, children, onSubmit, ...dialog }: FormDialogProps) {
  return (
    <Dialog
      {...dialog}
      onSubmit={() => action.busy || onSubmit()}
      footer={
        <>
          <Button onClick={dialog.onClose}>Cancel</Button>
          <Button type="submit" variant="primary" busy={action.busy}>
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
}: ComponentProps<typeof FormError> & { onSubmit: () => unknown; children?: ReactNode; footer: ReactNode }) {
  return (
    <form
      onSubmit={(event) => {
        event.preventDefault();
        if (!action.busy) onSubmit();
      }}
    >
      <Stack>
        {children}
        <FormError action={action} fields={fields} />
        {footer}
      </Stack>
    </form>
  );
}
