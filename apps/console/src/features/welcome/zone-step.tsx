import { useState } from "react";
import { graphql, useAction } from "@/api";
import { t } from "@/lib/i18n";
import { ServerZone, useZoneRules } from "@/lib/time-zones";
import { unitsIn } from "@/lib/units";
import { Button, Checkbox, Form, Row, TextField, useFields } from "@/ui";
import { AreaEditor, areaOf, blankArea, inUnits } from "../zone/area-editor";
import { TimeZoneField } from "../zone/time-zone-field";

const CreateZone = graphql(`
  mutation CreateZone($input: CreateZoneInput!) {
    createZone(input: $input) {
      id
    }
  }
`);

const SUGGESTED_QUOTE_LIMIT = 90;

export function ZoneStep({ onCreated }: { onCreated: (zoneId: string) => Promise<void> }) {
  const create = useAction(CreateZone, { inline: true });
  const { values, field, names } = useFields(
    { name: t("City centre"), timeZone: Intl.DateTimeFormat().resolvedOptions().timeZone },
    create,
  );
  const rules = useZoneRules(values.timeZone);
  const [edited, setDraft] = useState(blankArea("metric"));
  const draft = rules instanceof ServerZone ? inUnits(edited, unitsIn(rules.rules.country)) : edited;
  const [limitsQuotes, setLimitsQuotes] = useState(false);
  const [created, setCreated] = useState(false);

  async function submit() {
    const settings = { maxQuoteMinutes: limitsQuotes ? SUGGESTED_QUOTE_LIMIT : 0 };
    const data = await create.run({ input: { ...values, area: areaOf(draft), settings } });
    if (!data) return;
    setCreated(true);
    await onCreated(data.createZone.id);
  }

  return (
    <Form
      action={create}
      fields={names}
      onSubmit={submit}
      footer={
        <Row justify="end">
          <Button type="submit" variant="primary" busy={create.busy} disabled={created}>
            {t("Create the zone")}
          </Button>
        </Row>
      }
    >
      <AreaEditor draft={draft} onChange={setDraft}>
        <TextField label={t("Name")} required {...field("name")} />
        <TimeZoneField {...field("timeZone")} />
      </AreaEditor>
      <Checkbox
        label={t("Turn away orders that would take over {minutes} min", { minutes: SUGGESTED_QUOTE_LIMIT })}
        hint={t(
          "Also those that come with no rider on duty. The limit and opening hours are in Zone settings.",
        )}
        checked={limitsQuotes}
        onChange={setLimitsQuotes}
      />
    </Form>
  );
}
