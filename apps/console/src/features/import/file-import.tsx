import { Upload as UploadIcon } from "lucide-react";
import { useMemo, useState } from "react";
import { errorMessage } from "@/api";
import { t } from "@/lib/i18n";
import { useZone } from "@/session";
import { Button, ErrorState, LinkButton, Loading, Notice, Stack } from "@/ui";
import { ColumnMatching } from "./column-matching";
import styles from "./import.module.css";
import { Outcome, rowsOf } from "./outcome";
import { ReadSettings, remedyFor } from "./read-settings";
import { RejectedRows, SampleRows } from "./rows";
import { upload, type ImportReport, type ReadOptions } from "./upload";
import { usePreview } from "./use-preview";

const NEXT_PAGES = {
  orders: { href: "/", children: t("Go to the board") },
  merchants: { href: "/settings/merchants", children: t("See the merchants") },
  riders: { href: "/settings/riders", children: t("See the riders") },
};

/** One file, from its preview to its import. */
export function FileImport({ file, kind }: { file: File; kind?: string }) {
  const zone = useZone();
  const [options, setOptions] = useState<ReadOptions>({ kind });
  const request = useMemo(() => ({ zoneId: zone.id, file, options }), [zone.id, file, options]);
  const { report, error, isStale } = usePreview(request);
  const [storing, setStoring] = useState<{ busy?: boolean; done?: ImportReport; error?: unknown }>({});
  const change = (changes: ReadOptions) => setOptions({ ...options, ...changes });

  function store() {
    setStoring({ busy: true });
    upload(request, false).then(
      (done) => setStoring(done.refusal ? { error: done.refusal.message } : { done }),
      (failure: unknown) => setStoring({ error: failure }),
    );
  }

  const { done } = storing;
  if (done?.layout) {
    return (
      <Stack gap={4} role="status">
        <Outcome
          title={t("Imported {rows}", { rows: rowsOf(done) })}
          report={done}
          action={<LinkButton variant="primary" {...NEXT_PAGES[done.layout.kind]} />}
        />
        {done.rejected.length > 0 && <RejectedRows rows={done.rejected} />}
      </Stack>
    );
  }
  if (!report) {
    if (isStale) return <Loading label={t("Reading the file…")} />;
    return <ErrorState title={t("The file could not be read")} error={error} onRetry={() => change({})} />;
  }

  const { layout, refusal, counts } = report;
  if (refusal && !refusal.setting && !options.encoding) return <Notice tone="bad">{refusal.message}</Notice>;
  const button = (
    <Button
      variant="primary"
      icon={UploadIcon}
      busy={isStale || storing.busy}
      disabled={counts.added === 0}
      onClick={store}
    >
      {counts.added === 0 ? t("Nothing new to import") : t("Import {rows}", { rows: rowsOf(report) })}
    </Button>
  );
  return (
    <div className={styles.preview} aria-busy={isStale}>
      <Stack gap={4} inert={storing.busy}>
        <ReadSettings report={report} options={options} timeZone={zone.timeZone} onChange={change} />
        {layout && layout.columns.length > 0 && (
          <ColumnMatching
            layout={layout}
            choices={options.columns}
            onChange={(columns) => change({ columns })}
          />
        )}
      </Stack>
      <Stack gap={4} className={refusal && styles.inView}>
        {storing.error !== undefined && <Notice tone="bad">{errorMessage(storing.error)}</Notice>}
        {refusal ? (
          <Notice tone="bad">
            {refusal.message} {refusal.setting && remedyFor(refusal.setting)}
          </Notice>
        ) : (
          <Outcome title={t("Preview")} report={report} action={button} />
        )}
        {report.rejected.length > 0 && <RejectedRows rows={report.rejected} />}
        {layout && report.sample.length > 0 && <SampleRows kind={layout.kind} rows={report.sample} />}
      </Stack>
    </div>
  );
}
