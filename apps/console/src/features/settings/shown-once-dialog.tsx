import type { ComponentProps } from "react";
import { Button, Dialog } from "@/ui";

/** Shows a key, a secret or a link that is to be taken away now, since it cannot be shown again. */
export function ShownOnceDialog(dialog: Omit<ComponentProps<typeof Dialog>, "footer">) {
  return (
    <Dialog
      {...dialog}
      footer={
        <Button variant="primary" onClick={dialog.onClose}>
          Done
        </Button>
      }
    />
  );
}
