import { Coins } from "lucide-react";
import { useState } from "react";
import { t } from "@/lib/i18n";
import { useMoney } from "@/lib/money";
import { Button, Menu, MenuItem } from "@/ui";
import { CorrectCash, CorrectTip } from "./documents";
import { EntryDialog, type Entry } from "./entry-dialog";

export function CorrectOrderButton({ order: { id, state } }: { order: { id: string; state: string } }) {
  const [entry, setEntry] = useState<Entry>();
  if (!useMoney().usesMoney || state !== "DELIVERED") return null;
  const entries = [
    { id, title: t("Add to the cash taken"), mutation: CorrectCash },
    { id, title: t("Add to the tip"), mutation: CorrectTip },
  ];
  return (
    <>
      <Menu
        trigger={
          <Button size="sm" icon={Coins}>
            {t("Correct")}
          </Button>
        }
      >
        {entries.map((each) => (
          <MenuItem key={each.title} onSelect={() => setEntry(each)}>
            {each.title}
          </MenuItem>
        ))}
      </Menu>
      {entry && <EntryDialog entry={entry} onClose={() => setEntry(undefined)} />}
    </>
  );
}
