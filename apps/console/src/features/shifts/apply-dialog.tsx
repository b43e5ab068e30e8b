import { useState } from "react";
import { useAction } from "@/api";
import { t } from "@/lib/i18n";
import { Checkbox, ConfirmDialog, Notice } from "@/ui";
import { ApplyProposal, type Proposal, type RotaChange } from "./documents";
import { formatHours } from "./labels";

export function ApplyDialog({
  proposal,
  onClose,
  onApplied,
}: {
  proposal: Proposal;
  onClose: () => void;
  onApplied: (change: RotaChange) => void;
}) {
  const apply = useAction(ApplyProposal, { inline: true });
  const [replaceRidersShifts, setReplace] = useState(false);
  const [hours, proposed] = [proposal.hoursWithRidersShifts!, proposal.result!.proposed.hours];

  async function confirm() {
    const answer = await apply.run({ proposalId: proposal.id, replaceRidersShifts });
    if (answer) onApplied(answer.change);
  }

  return (
    <ConfirmDialog
      title={t("Turn into open shifts")}
      description={t(
        "The week’s open shifts that have not begun are replaced. Riders can take the new ones at once.",
      )}
      confirmLabel={t("Open the shifts")}
      danger={replaceRidersShifts}
      busy={apply.busy}
      error={apply.error}
      onConfirm={confirm}
      onClose={onClose}
    >
      <Checkbox label={t("Replace riders’ shifts too")} checked={replaceRidersShifts} onChange={setReplace} />
      {replaceRidersShifts ? (
        <Notice tone="warn">
          {t("Riders lose the week’s shifts that have not begun. They are not notified, so tell them.")}
        </Notice>
      ) : (
        <Notice tone={hours > proposed ? "warn" : "neutral"}>
          {t("Riders keep the shifts that they have, and the hours that those cover are not opened again.")}{" "}
          {hours > proposed &&
            t("That makes {hours} in all, where the proposal has {proposed}.", {
              hours: formatHours(hours),
              proposed: formatHours(proposed),
            })}
        </Notice>
      )}
    </ConfirmDialog>
  );
}
