import { FileSpreadsheet } from "lucide-react";
import { useState } from "react";
import { t } from "@/lib/i18n";
import { useUrlState } from "@/lib/url-state";
import { DISPATCHERS } from "@/session";
import { Page, Shell } from "@/shell";
import { Card, Facts, FilePicker } from "@/ui";
import { FileImport } from "./file-import";
import { KINDS } from "./upload";

const CONTENTS = [
  [
    t("Orders"),
    t(
      "The drop-off's coordinates, the time of ordering, and the merchant's coordinates or a name that the zone knows. Optional: id, prep or ready time, promised time, customer.",
    ),
  ],
  [t("Merchants"), t("A name and coordinates. Optional: id, address, phone.")],
  [t("Riders"), t("A name or id. Optional: vehicle, bag capacity, phone, and a row for each shift.")],
] as const;

export function ImportPage() {
  return (
    <Shell title={t("Import")} roles={DISPATCHERS}>
      <Import />
    </Shell>
  );
}

function Import() {
  const [view] = useUrlState({ kind: "" });
  const [{ file, choiceCount }, setChoice] = useState<{ file?: File; choiceCount: number }>({
    choiceCount: 0,
  });
  return (
    <Page
      title={t("Import")}
      description={t("Bring orders, merchants or riders from a spreadsheet, as it is.")}
    >
      <FilePicker
        icon={FileSpreadsheet}
        hint={t("CSV, TSV or xlsx. You see a preview before anything is stored.")}
        file={file}
        onChoose={(chosen) => setChoice({ file: chosen, choiceCount: choiceCount + 1 })}
      />
      {file ? (
        <FileImport key={choiceCount} file={file} kind={KINDS.find((kind) => kind === view.kind)} />
      ) : (
        <Card title={t("What a file needs")}>
          <Facts items={CONTENTS} />
        </Card>
      )}
    </Page>
  );
}
