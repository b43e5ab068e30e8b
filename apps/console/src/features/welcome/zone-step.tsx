import { useState } from "react";
import { graphql, useAction } from "@/api";
import { Button, Row, TextField } from "@/ui";
import { Form } from "../settings/form";
import { useFields } from "../settings/use-fields";
import { AreaEditor, areaOf, BLANK_SKETCH } from "../zone/area-editor";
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
    { name: "City centre", timeZone: Intl.DateTimeFormat().resolvedOptions().timeZone },
    create,
  );
  const [sketch, setSketch] = useState(BLANK_SKETCH);
  const [created, setCreated] = useState(false);

  async function submit() {
    const data = await create.run({ input: { ...values, area: areaOf(sketch) } });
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
            Create the zone
          </Button>
        </Row>
      }
    >
      <AreaEditor sketch={sketch} onChange={setSketch}>
        <TextField label="Name" required {...field("name")} />
        <TimeZoneField {...field("timeZone")} />
      </AreaEditor>
    </Form>
  );
}
