import { Button, Notice } from "@/ui";

/** The server's reasons for the taps that it would not take. */
export function Refusals({ reasons, onSeen }: { reasons: readonly string[]; onSeen: () => void }) {
  if (reasons.length === 0) return null;
  return (
    <Notice
      tone="bad"
      action={
        <Button size="lg" onClick={onSeen}>
          OK
        </Button>
      }
    >
      <strong>Not accepted.</strong> {[...new Set(reasons)].join(" ")} Call the dispatcher if that is wrong.
    </Notice>
  );
}
