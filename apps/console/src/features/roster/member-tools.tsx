import { Archive, ArchiveRestore, Pencil } from "lucide-react";
import { useState, type ReactNode } from "react";
import { useAction } from "@/api";
import { t } from "@/lib/i18n";
import { ConfirmDialog, LinkButton, MenuItem, RowMenu } from "@/ui";
import { InviteButton } from "../people/invitation";
import { UpdateMerchant, UpdateRider } from "./documents";
import { KINDS, type Kind, type Member } from "./kinds";

interface MemberToolsProps {
  kind: Kind;
  member: Member;
  onEdit: () => void;
  onChanged: () => void;
  /** More items for the menu. */
  children?: ReactNode;
}

export function MemberTools({
  kind,
  member: { id, name, archived },
  onEdit,
  onChanged,
  children,
}: MemberToolsProps) {
  const { device, archiving, access } = KINDS[kind];
  const updates = { merchant: useAction(UpdateMerchant), rider: useAction(UpdateRider) };
  const [asking, setAsking] = useState(false);

  async function toggleArchived() {
    const data = await updates[kind].run({ id, input: { archived: !archived } });
    setAsking(false);
    if (data) onChanged();
  }

  if (archived)
    return (
      <RowMenu name={name}>
        <MenuItem icon={ArchiveRestore} onSelect={toggleArchived}>
          {t("Bring back")}
        </MenuItem>
      </RowMenu>
    );
  return (
    <>
      <InviteButton access={{ name, ...access(id) }} />
      <LinkButton size="sm" icon={device} href={`/${kind}?id=${id}`} target="_blank" prefetch={false}>
        {t("Open their screen")}
      </LinkButton>
      <RowMenu name={name}>
        <MenuItem icon={Pencil} onSelect={onEdit}>
          {t("Edit")}
        </MenuItem>
        {children}
        <MenuItem icon={Archive} onSelect={() => setAsking(true)}>
          {t("Archive")}
        </MenuItem>
      </RowMenu>
      {asking && (
        <ConfirmDialog
          danger
          title={t("Archive {name}?", { name })}
          description={t(
            "{archiving} Their history is kept. You can bring them back, and invite them again.",
            { archiving },
          )}
          confirmLabel={t("Archive")}
          busy={updates[kind].busy}
          onClose={() => setAsking(false)}
          onConfirm={toggleArchived}
        />
      )}
    </>
  );
}
