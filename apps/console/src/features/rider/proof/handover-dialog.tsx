import { useState } from "react";
import { t } from "@/lib/i18n";
import { useMoney } from "@/lib/money";
import { Button, Checkbox, Dialog, MoneyField, TextField, useFields } from "@/ui";
import type { Order } from "../documents";
import type { Handover } from "../taps";
import { PhotoField, SignatureField } from "./image-fields";

/** `proofMethod` is missing from a route that an earlier version stored. */
const needsProof = ({ proofMethod }: Order) => Boolean(proofMethod) && proofMethod !== "NONE";

export const needsHandover = (order: Order) => needsProof(order) || Boolean(order.cashToCollect);

interface HandoverDialogProps {
  order: Order;
  onDelivered: (handover: Handover) => void;
  onClose: () => void;
}

/** Takes the proof and the cash at the door. */
export function HandoverDialog({ order, onDelivered, onClose }: HandoverDialogProps) {
  const money = useMoney();
  const { values, field } = useFields({ pin: "", reason: "", cash: money.toText(order.cashToCollect) });
  const [image, setImage] = useState<string>();
  const [skipping, setSkipping] = useState(order.proofMethod === "PIN" && order.pinTriesLeft === 0);
  const method = skipping ? undefined : order.proofMethod;
  const proof: Handover = skipping
    ? { noProofReason: values.reason.trim() }
    : method === "PIN"
      ? { pin: values.pin.trim() }
      : { image };
  const cashCollected = order.cashToCollect ? (money.parse(values.cash) ?? -1) : undefined;
  const isComplete = (!needsProof(order) || Object.values(proof).some(Boolean)) && (cashCollected ?? 0) >= 0;

  function deliver() {
    onDelivered({ ...proof, cashCollected });
    onClose();
  }

  return (
    <Dialog
      title={t("Deliver #{number}", { number: order.number })}
      onClose={onClose}
      onSubmit={deliver}
      footer={
        <>
          <Button size="lg" onClick={onClose}>
            {t("Go back")}
          </Button>
          <Button size="lg" type="submit" variant="primary" disabled={!isComplete}>
            {t("Confirm")}
          </Button>
        </>
      }
    >
      {method === "PHOTO" && <PhotoField image={image} onChange={setImage} />}
      {method === "SIGNATURE" && <SignatureField image={image} onChange={setImage} />}
      {method === "PIN" && (
        <TextField
          label={t("Customer’s PIN")}
          inputMode="numeric"
          autoComplete="off"
          maxLength={8}
          hint={t("It is on their tracking page. {count, plural, one {# try is} other {# tries are}} left.", {
            count: order.pinTriesLeft,
          })}
          {...field("pin")}
        />
      )}
      {needsProof(order) && (
        <Checkbox label={t("I cannot get this proof")} checked={skipping} onChange={setSkipping} />
      )}
      {skipping && (
        <TextField
          label={t("Why not?")}
          maxLength={150}
          hint={t("Your dispatcher sees this.")}
          {...field("reason")}
        />
      )}
      {Boolean(order.cashToCollect) && (
        <MoneyField
          label={t("Cash taken")}
          hint={t("Collect {amount}", { amount: money.format(order.cashToCollect) })}
          {...field("cash")}
        />
      )}
    </Dialog>
  );
}
