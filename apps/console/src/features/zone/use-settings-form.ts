import { useMemo, useState } from "react";
import { useQuery } from "urql";
import { errorField, errorMessage, useAction } from "@/api";
import { useDebounced } from "@/lib/debounce";
import { t } from "@/lib/i18n";
import { bindFields } from "@/ui";
import { CheckSettings, UpdateZone, type SettingsData } from "./documents";
import { differs, readEdits, zoneDraft, type Draft } from "./draft";

/** Only the server knows the valid ranges, so the draft is sent to it for checking, debounced. */
export function useSettingsForm({ zone, algorithms }: SettingsData, onSaved: () => Promise<unknown>) {
  const saved = useMemo(() => zoneDraft(zone), [zone]);
  const [edits, setEdits] = useState<Draft>({});
  const [submitted, setSubmitted] = useState<Draft>();
  const values = { ...saved, ...edits };
  const parameters = algorithms.find(
    ({ algorithm }) => algorithm === (edits.algorithm ?? saved.algorithm),
  )?.parameters;
  const read = useMemo(
    () => readEdits(saved, edits, parameters?.map(({ name }) => name) ?? []),
    [saved, edits, parameters],
  );
  const dirty = differs(saved, edits);

  const [check] = useQuery({
    query: CheckSettings,
    variables: { zoneId: zone.id, settings: useDebounced(read.settings) },
    pause: !dirty,
  });
  const update = useAction(UpdateZone, { inline: true, done: t("Settings saved") });
  const refusal = submitted === edits ? update.error : undefined;
  const refusedPath = errorField(refusal)?.replace(/^input\.(settings\.)?/, "");
  const problems: Record<string, string | undefined> = {
    ...(dirty &&
      Object.fromEntries(check.data?.checkZoneSettings.map(({ field, message }) => [field, message]) ?? [])),
    ...(refusedPath && { [refusedPath]: errorMessage(refusal) }),
    ...read.problems,
  };

  async function save() {
    if (Object.keys(read.problems).length > 0) return;
    const data = await update.run({ zoneId: zone.id, input: { ...read.zone, settings: read.settings } });
    setSubmitted(edits);
    if (!data) return;
    await onSaved();
    setEdits((latest) => (latest === edits ? {} : latest));
  }

  const edit = (changes: Draft) => setEdits((before) => ({ ...before, ...changes }));
  return {
    values,
    field: bindFields(values, edit, { errorFor: (path) => problems[path] }),
    problems,
    dirty,
    refusal,
    save,
    saving: update.busy,
    parameters: parameters ?? [],
    edit,
    discard: () => setEdits({}),
  };
}

export type SettingsForm = ReturnType<typeof useSettingsForm>;
