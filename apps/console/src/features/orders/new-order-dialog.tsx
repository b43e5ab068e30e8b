import { useState } from "react";
import { graphql, useAction } from "@/api";
import { serverNow } from "@/lib/clock";
import { MINUTE_MS, useTimeFormat } from "@/lib/time";
import { PlacePicker, useZoneMap, type Point } from "@/map";
import { useZone } from "@/session";
import {
  Dialog,
  EmptyState,
  ErrorState,
  FieldRow,
  FormDialog,
  LinkButton,
  Loading,
  SelectField,
  Stack,
  TextArea,
  TextField,
  toast,
  useFields,
} from "@/ui";
import styles from "./orders.module.css";

const PlaceOrder = graphql(`
  mutation PlacePhoneOrder($input: PlaceOrderInput!, $requestId: String) {
    placeOrder(input: $input, requestId: $requestId) {
      id
      number
      dueAt
    }
  }
`);

const BLANK = {
  merchantId: "",
  customerName: "",
  customerPhone: "",
  address: "",
  items: "",
  note: "",
  size: "1",
  quotedReadyAt: "",
};

/** Makes an order that is sent again after a time-out count once. */
const newExternalId = () =>
  `phone-${[...crypto.getRandomValues(new Uint32Array(2))].map((part) => part.toString(36)).join("")}`;

interface NewOrderDialogProps {
  onClose: () => void;
  onPlaced?: (order: { id: string; number: number }) => void;
}

/** Takes an order by phone, in the zone in view. */
export function NewOrderDialog({ onClose, onPlaced }: NewOrderDialogProps) {
  const { time } = useTimeFormat();
  const { area, markers: merchants, loaded, error: loadError } = useZoneMap(useZone().id);

  const [to, setTo] = useState<Point>();
  const [externalId] = useState(newExternalId);
  const action = useAction(PlaceOrder, { inline: true });
  const { run, errorFor } = action;
  const { values: form, field, names } = useFields(BLANK, action);

  const frame = { title: "New phone order", wide: true, onClose };
  if (!loaded)
    return <Dialog {...frame}>{loadError ? <ErrorState error={loadError} /> : <Loading />}</Dialog>;

  if (merchants.length === 0) {
    return (
      <Dialog {...frame}>
        <EmptyState
          title="This zone has no merchants"
          action={<LinkButton href="/settings/merchants">Add a merchant</LinkButton>}
        />
      </Dialog>
    );
  }
  const merchantId = form.merchantId || (merchants.length === 1 ? merchants[0]!.id : "");

  async function place() {
    if (!to) return;
    const quotedReadyAt = form.quotedReadyAt
      ? new Date(serverNow() + Number(form.quotedReadyAt) * MINUTE_MS).toISOString()
      : null;
    const placed = (
      await run({ input: { ...form, merchantId, to, externalId, size: Number(form.size), quotedReadyAt } })
    )?.placeOrder;
    if (!placed) return;
    toast(`Order #${placed.number} is promised for ${time(placed.dueAt)}`);
    onPlaced?.(placed);
    onClose();
  }

  return (
    <FormDialog
      {...frame}
      onSubmit={place}
      submitLabel="Place order"
      action={action}
      fields={[...names, "to"]}
    >
      <div className={styles.form}>
        <Stack>
          <SelectField label="Merchant" required {...field("merchantId")} value={merchantId}>
            <option value="">Choose…</option>
            {merchants.map(({ id, label }) => (
              <option key={id} value={id}>
                {" "}
                {label}
              </option>
            ))}
          </SelectField>
          <TextArea label="Items" {...field("items")} />
          <FieldRow>
            <TextField
              label="Ready in"
              type="number"
              min={0}
              max={240}
              suffix="min"
              placeholder="Forecast"
              {...field("quotedReadyAt")}
            />
            <TextField label="Room in a bag" type="number" min={1} required {...field("size")} />
            <TextField label="Customer" autoComplete="off" {...field("customerName")} />
            <TextField label="Phone" type="tel" autoComplete="off" {...field("customerPhone")} />
          </FieldRow>
          <TextField label="Address" autoComplete="off" {...field("address")} />
          <TextField label="Note for the rider" {...field("note")} />
        </Stack>
        <PlacePicker
          label="Deliver to"
          area={area}
          markers={merchants.map((marker) => ({
            ...marker,
            dim: merchantId !== "" && marker.id !== merchantId,
          }))}
          value={to}
          onChange={setTo}
          error={errorFor("to")}
        />
      </div>
    </FormDialog>
  );
}
