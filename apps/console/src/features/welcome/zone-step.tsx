import { useState } from "react";
import { graphql, useAction } from "@/api";
import { t } from "@/lib/i18n";
import { Button, Form, Row, TextField, useFields } from "@/ui";
import { AreaEditor, areaOf, BLANK_AREA } from "../zone/area-editor";
import { TimeZoneField } from "../zone/time-zone-field";

const CreateZone = graphql(`
  mutation CreateZone($input: CreateZoneInput!) {
    createZone(input: $input) {
      id
    }
  }
`);

export function ZoneStep({ onCreated }: { onCreated: (zoneId: string) => Promise<void> }) {
  const create = useAction(CreateZone, { inline: true });
  const { values, field, names } = useFields(
    { name: t("City centre"), timeZone: Intl.DateTimeFormat().resolvedOptions().timeZone },
    create,
  );
  const [draft, setDraft] = useState(BLANK_AREA);
  const [created, setCreated] = useState(false);

  async function submit() {
    const data = await create.run({ input: { ...values, area: areaOf(draft) } });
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
    </Form>
  );
}
