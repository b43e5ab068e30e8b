import { useState } from "react";
import { useAction } from "@/api";
import { t } from "@/lib/i18n";
import { useZone } from "@/session";
import { Checkbox, FormDialog, NamedOptions, Notice, SelectField, Switch, TextField, useFields } from "@/ui";
import { CreateWebhook, UpdateWebhook, type Merchant, type Webhook } from "./documents";
import { eventName, MAIN_EVENTS } from "./events";
import styles from "./webhooks.module.css";

interface Props {
  /** Left out for a new one. */
  webhook?: Webhook;
  merchants: Merchant[];
  onClose: () => void;
  /** A new webhook comes with its secret. */
  onSaved: (secret?: string) => void;
}

export function WebhookDialog({ webhook, merchants, onClose, onSaved }: Props) {
  const zone = useZone();

  const [all, setAll] = useState(!webhook?.eventTypes.length);
  const [chosen, setChosen] = useState(webhook?.eventTypes.length ? webhook.eventTypes : MAIN_EVENTS);
  const create = useAction(CreateWebhook, { inline: true });
  const update = useAction(UpdateWebhook, { inline: true, done: t("Saved") });
  const saving = webhook ? update : create;
  const { values, field } = useFields(
    { url: webhook?.url ?? "", merchantId: webhook?.merchantId ?? "" },
    saving,
  );
  const { url, merchantId } = values;
  const noEvents = !all && chosen.length === 0;

  async function save() {
    const input = { url, eventTypes: all ? [] : chosen };
    if (webhook) {
      if (await update.run({ id: webhook.id, input })) onSaved();
      return;
    }
    const data = await create.run({ input: { ...input, zoneId: zone.id, merchantId: merchantId || null } });
    if (data) onSaved(data.createWebhook.secret);
  }

  return (
    <FormDialog
      title={webhook ? t("Edit webhook") : t("Add a webhook")}
      onClose={onClose}
      onSubmit={save}
      submitLabel={t("Save")}
      submitDisabled={noEvents}
      action={saving}
      fields={["url", "merchantId"]}
    >
      <TextField
        label={t("Address")}
        type="url"
        required
        placeholder="https://shop.example/tiffin"
        {...field("url")}
      />
      <SelectField
        label={t("Orders of")}

        disabled={Boolean(webhook)}
        {...field("merchantId")}
      >
        <option value="">{t("Every merchant in {name}", { name: zone.name })}</option>
        <NamedOptions items={merchants} />
      </SelectField>
      <Switch label={t("Send every order event")} checked={all} onChange={setAll} />
      {!all && (
        <div role="group" aria-label={t("Events")} className={styles.events}>
          {[...new Set([...MAIN_EVENTS, ...(webhook?.eventTypes ?? [])])].map((type) => (
            <Checkbox
              key={type}
              label={eventName(type)}
              checked={chosen.includes(type)}
              onChange={(on) => setChosen(on ? [...chosen, type] : chosen.filter((other) => other !== type))}
            />
          ))}
        </div>
      )}
      {noEvents && <Notice tone="warn">{t("Choose at least one event.")}</Notice>}
    </FormDialog>
  );
}
