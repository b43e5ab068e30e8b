import { useState } from "react";
import { t } from "@/lib/i18n";
import { useMoney } from "@/lib/money";
import { Button, Checkbox, Dialog, MoneyField, Notice, TextField } from "@/ui";
import type { Order } from "../documents";
import type { Handover } from "../taps";
import { useTapGuard } from "../../offline/use-tap-guard";
import { PhotoField, SignatureField } from "./image-fields";

/** `proofMethod` is missing from a route that an earlier version stored. */
const needsProof = ({ proofMethod }: Order) => Boolean(proofMethod) && proofMethod !== "NONE";

export const needsHandover = (order: Order) => needsProof(order) || Boolean(order.cashToCollect);

/**
 * What to report where the screen asked for no cash: 0, since the server would otherwise assume whatever the order has
 * come to ask for by the time the tap arrives. A route that version 0.1 stored does not say.
 */
export const noCash = ({ cashToCollect }: Order) => (cashToCollect === undefined ? undefined : 0);

interface HandoverDialogProps {
  /** The order as it was when the dialog opened. */
  opened: Order;
  /** The order as it is now. Undefined once it has left the route. */
  current: Order | undefined;
  typedCash: string | undefined;
  onTypeCash: (text: string) => void;
  /** Resolves with the server's refusal, if it answers with one. */
  onDelivered: (handover: Handover) => Promise<{ message: string } | undefined>;
  onClose: () => void;
}

/** Takes the proof and the cash at the door. With a signal, it stays open until a PIN has been checked. */
export function HandoverDialog({
  opened,
  current,
  typedCash,
  onTypeCash,
  onDelivered,
  onClose,
}: HandoverDialogProps) {
  const money = useMoney();
  /** Set while its PIN is being checked, during which the route already shows it as delivered. */
  const [checking, setChecking] = useState<Order>();
  const order = current ?? checking ?? opened;
  const [pin, setPin] = useState("");
  const [refusal, setRefusal] = useState<string>();
  const [reason, setReason] = useState("");
  const [image, setImage] = useState<string>();
  const [hasNoProof, setHasNoProof] = useState(false);
  const isSeen = useTapGuard(order.cashToCollect);
  if (!current && !checking) return null;

  const isOutOfTries = order.proofMethod === "PIN" && order.pinTriesLeft === 0;
  const skipping = hasNoProof || isOutOfTries;
  const method = skipping ? undefined : order.proofMethod;
  const proof: Handover = skipping
    ? { noProofReason: reason.trim() }
    : method === "PIN"
      ? { pin: /^\d{4}$/.exec(pin.normalize("NFKC").replaceAll(" ", ""))?.[0] }
      : { image };
  const takesCash = Boolean(order.cashToCollect) || typedCash !== undefined;
  const cash = typedCash ?? money.toText(order.cashToCollect);
  const cashCollected = takesCash ? (money.parse(cash) ?? -1) : noCash(order);
  const isComplete = (!needsProof(order) || Object.values(proof).some(Boolean)) && (cashCollected ?? 0) >= 0;
  const [wasAsked, asked] = [opened.cashToCollect ?? 0, order.cashToCollect ?? 0];

  async function deliver() {
    const answer = onDelivered({ ...proof, cashCollected });
    if (!proof.pin) return onClose();
    setChecking(order);
    const refused = await answer;
    if (!refused) return onClose();
    setChecking(undefined);
    setRefusal(refused.message);
    setPin("");
  }

  return (
    <Dialog
      title={t("Deliver #{number}", { number: order.number })}
      onClose={() => checking ?? onClose()}
      onSubmit={deliver}
      footer={
        <>
          <Button size="lg" disabled={!!checking} onClick={onClose}>
            {t("Go back")}
          </Button>
          <Button
            size="lg"
            type="submit"
            variant="primary"
            busy={!!checking}
            disabled={!isComplete || !isSeen || !!checking}
          >
            {t("Confirm")}
          </Button>
        </>
      }
    >
      {refusal && !checking && <Notice tone="bad">{refusal}</Notice>}
      {method === "PHOTO" && <PhotoField image={image} onChange={setImage} />}
      {method === "SIGNATURE" && <SignatureField image={image} onChange={setImage} />}
      {method === "PIN" && (
        <TextField
          label={t("Customer’s PIN")}
          inputMode="numeric"
          autoComplete="off"
          maxLength={8}
          hint={t(
            "Four digits, on their tracking page. {count, plural, one {# try is} other {# tries are}} left.",
            {
              count: order.pinTriesLeft,
            },
          )}
          value={pin}
          onChange={({ target }) => setPin(target.value)}
        />
      )}
      {needsProof(order) && (
        <Checkbox label={t("I cannot get this proof")} checked={skipping} onChange={setHasNoProof} />
      )}
      {skipping && (
        <TextField
          label={t("Why not?")}
          maxLength={150}
          hint={t("Your dispatcher sees this.")}
          value={reason}
          onChange={({ target }) => setReason(target.value)}
        />
      )}
      {asked !== wasAsked && (
        <Notice tone="warn">
          {t("The cash to collect has changed from {before} to {after}.", {
            before: money.format(wasAsked),
            after: money.format(asked),
          })}
        </Notice>
      )}
      {takesCash && (
        <MoneyField
          label={t("Cash taken")}
          hint={t("Collect {amount}", { amount: money.format(asked) })}
          value={cash}
          onChange={({ target }) => onTypeCash(target.value)}
        />
      )}
    </Dialog>
  );
}
