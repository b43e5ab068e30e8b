import type { ComponentProps } from "react";
import { Button } from "./button";
import { Dialog } from "./dialog";

/** Shows a key, secret or link that cannot be retrieved later. */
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
