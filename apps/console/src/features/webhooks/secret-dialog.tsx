import { CopyField } from "@/features/settings/share-link";
import { Button, Dialog } from "@/ui";

export function SecretDialog({ secret, onClose }: { secret: string; onClose: () => void }) {
  return (
    <Dialog
      title="Copy the signing secret"
      description="It is shown only now. The receiver needs it to check that a message came from Tiffin."
      onClose={onClose}
      footer={
        <Button variant="primary" onClick={onClose}>
          Done
        </Button>
      }
    >
      <CopyField
        label="Secret"
        value={secret}
        hint="Any Standard Webhooks library can check the signatures."
      />
    </Dialog>
  );
}
