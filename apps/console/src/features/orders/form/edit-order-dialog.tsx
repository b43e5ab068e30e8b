import { Ban } from "lucide-react";
import { useState } from "react";
import { useQuery } from "urql";
import { errorCode, useAction } from "@/api";
import { t } from "@/lib/i18n";
import { useTimeZone } from "@/lib/time";
import { isSameAddress } from "@/map";
import { Button, Dialog, ErrorState, FormDialog, Loading, Notice } from "@/ui";
import { CancelDialog } from "../cancel-dialog";
import { awaitsPickup } from "../order-status";
import { EditableOrderQuery, UpdateOrder, type EditableOrder } from "./documents";
import { OrderFields, WindowFields } from "./order-fields";
import { changedInput, valuesOf } from "./order-values";
import { canOverride, OverrideBox } from "./override";
import { useMerchantMap } from "./use-merchant-map";
import { ORDER_FIELD_NAMES, useOrderEdits, useOrderForm } from "./use-order-form";
import { useMoney } from "@/lib/money";
import { SendLink } from "../send-link";

/** Edits or cancels an order, for a dispatcher or for its merchant. */
export function EditOrderDialog({ orderId, onClose }: { orderId: string; onClose: () => void }) {
  // Read once, so that the form does not change under the user.
  const [order, setOrder] = useState<EditableOrder>();
  const [{ data, error }, retry] = useQuery({
    query: EditableOrderQuery,
    variables: { id: orderId },
    pause: order !== undefined,
  });
  if (data && !order) setOrder(data.order);
  if (order) return <EditForm order={order} onClose={onClose} />;
  return (
    <Dialog wide title={t("Edit order")} onClose={onClose}>
      {error ? <ErrorState error={error} onRetry={retry} /> : <Loading />}
    </Dialog>
  );
}

function EditForm({ order, onClose }: { order: EditableOrder; onClose: () => void }) {
  const timeZone = useTimeZone();
  const money = useMoney();
  const { area, markers } = useMerchantMap(order.merchantId);
  const action = useAction(UpdateOrder, {
    inline: true,
    done: t("#{number} is changed", { number: order.number }),
  });
  // The place of an unclear address is only a guess, which saving another change must not confirm.
  const saved = {
    ...valuesOf(order, timeZone, money),
    ...(order.addressUnclear && { to: undefined }),
    ...(order.timeUnclear && { dueAt: "" }),
  };
  const form = useOrderForm(order.zoneId, saved, useOrderEdits(), action, {
    isEstimate: order.doorEstimated,
  });
  const [cancelling, setCancelling] = useState(false);
  const [override, setOverride] = useState(false);

  const { pin } = form;
  const isNewAddress =
    form.values.address.trim() !== "" && !isSameAddress(form.values.address, saved.address);
  // Food in a bag cannot wait for a dispatcher to find the place.
  const canHold = order.addressUnclear || (awaitsPickup(order) && pin.search.findsAddresses && isNewAddress);

  async function save(remedy?: { deliverFrom: null; dueAt: null } | { cashToCollect: number }) {
    const changes = changedInput(saved, form.values, timeZone, money);
    // A new address goes with the pin that is shown for it, even if that has not moved.
    const door = ("address" in changes || "to" in changes) && {
      to: pin.at && { lat: pin.at.lat, lon: pin.at.lon },
      holdIfUnclear: !pin.at,
      rememberPin: pin.isPlacedByHand,
      doorEstimated: pin.isEstimate,
    };
    const input = { ...changes, ...door, ...remedy, ...(override && { override }) };
    if (Object.keys(input).length === 0 || (await action.run({ orderId: order.id, input }))) onClose();
  }

  if (cancelling)
    return <CancelDialog order={order} onClose={() => setCancelling(false)} onCancelled={onClose} />;
  return (
    <FormDialog
      wide
      title={t("Edit #{number}", { number: order.number })}
      description={
        order.state === "PICKED_UP" && t("The rider already has the food, and is shown what you change.")
      }
      submitLabel={t("Save changes")}
      submitDisabled={pin.isPending}
      otherAction={
        <Button variant="danger" icon={Ban} onClick={() => setCancelling(true)}>
          {t("Cancel the order")}
        </Button>
      }
      action={action}
      fields={ORDER_FIELD_NAMES}
      onSubmit={() => save()}
      onClose={onClose}
    >
      {order.timeUnclear && (
        <Notice
          tone="warn"
          action={
            <Button busy={action.busy} onClick={() => void save({ deliverFrom: null, dueAt: null })}>
              {t("Deliver now")}
            </Button>
          }
        >
          {order.shopWarning === "CAME_LATE"
            ? t("This order reached Tiffin late, and may already have been delivered.")
            : canOverride(order.shopWarning)
              ? t(
                  "The shop took this order while it would have been refused. Send it now, give it a time, or cancel it.",
                )
              : t("This order is neither cooked nor sent until “Deliver from” has its hour.")}
        </Notice>
      )}
      {order.shopWarning === "UNPAID" && order.shopOwed && (
        <Notice
          tone="warn"
          action={
            <Button busy={action.busy} onClick={() => void save({ cashToCollect: order.shopOwed! })}>
              {t("Take {amount} at the door", { amount: money.format(order.shopOwed) })}
            </Button>
          }
        >
          {t("The shop says that this order is not paid.")}
        </Notice>
      )}
      <OrderFields
        form={form}
        pinOptional={canHold}
        quote={
          canHold && !pin.at && !pin.isPending ? (
            <>
              <Notice tone="warn">
                {awaitsPickup(order)
                  ? t("This order gets no rider until it has a pin. Choose a match, or click the map.")
                  : t("The rider still has the pin of the old address. Choose a match, or click the map.")}
              </Notice>
              {order.addressUnclear && awaitsPickup(order) && (
                <SendLink order={order} merchantName={order.merchant.name} asksForPin />
              )}
            </>
          ) : (
            <SendLink order={order} merchantName={order.merchant.name} />
          )
        }
        area={area}
        markers={markers}
        timing={
          <WindowFields
            form={form}
            required={order.timeUnclear ? undefined : "dueAt"}
            savedStart={saved.deliverFrom}
          />
        }
      />
      {(override || canOverride(errorCode(action.error))) && (
        <OverrideBox checked={override} onChange={setOverride} />
      )}
    </FormDialog>
  );
}
