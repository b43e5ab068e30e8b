import { Map as MapIcon } from "lucide-react";
import { useState } from "react";
import { errorMessage } from "@/api";
import { rich, t, translationOf } from "@/lib/i18n";
import { useSession } from "@/session";
import { ConfirmDialog, FilePicker, Notice, Stack, toast } from "@/ui";
import styles from "./city-map.module.css";
import { MAX_MEGABYTES, uploadMap, type Progress } from "./upload-map";

const External = ({ host }: { host: string }) => (
  <a href={`https://${host}/`} target="_blank" rel="noreferrer">
    {host}
  </a>
);

export function MapUpload({ onLoaded }: { onLoaded: () => void }) {
  const { refresh } = useSession();
  const [progress, setProgress] = useState<Progress>();
  const [error, setError] = useState<unknown>();
  const [question, setQuestion] = useState<{ file: File; zones: string[] }>();

  async function load(file: File, force = false) {
    setError(undefined);
    setQuestion(undefined);
    try {
      const zones = await uploadMap(file, force, setProgress);
      if (zones) setQuestion({ file, zones });
      else toast(t("The map is in use"));
    } catch (failure) {
      setError(failure);
    }
    setProgress(undefined);
    onLoaded();
    void refresh();
  }

  return (
    <Stack>
      <p className="muted">
        {rich(
          "Download your city as an <code>.osm.pbf</code> file: draw its outline at {outlines}, or take a region from {regions}. An <code>.osm</code> file, as openstreetmap.org exports, does too.",
          {
            outlines: <External host="extract.bbbike.org" />,
            regions: <External host="download.geofabrik.de" />,
          },
        )}
      </p>
      {progress ? (
        <label className={styles.progress}>
          <span role="status">{translationOf(progress.step) ?? progress.step}…</span>
          <progress value={progress.share} />
          <span className="muted">{t("Dispatch goes on meanwhile. Keep this page open.")}</span>
        </label>
      ) : (
        <FilePicker
          icon={MapIcon}
          hint={t("Up to {limit} MB. The server needs up to 3 GB of memory to build it.", {
            limit: MAX_MEGABYTES,
          })}
          onChoose={(file) => void load(file)}
        />
      )}
      {error !== undefined && <Notice tone="bad">{errorMessage(error)}</Notice>}
      {question && (
        <ConfirmDialog
          title={t("This map covers none of your zones")}
          description={t(
            "{zones} would lose addresses, roads and streets. Replace the map with {file} anyway?",
            {
              zones: question.zones.join(", "),
              file: question.file.name,
            },
          )}
          danger
          confirmLabel={t("Replace the map")}
          onConfirm={() => void load(question.file, true)}
          onClose={() => setQuestion(undefined)}
        />
      )}
    </Stack>
  );
}
